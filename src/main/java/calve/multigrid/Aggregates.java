package calve.multigrid;

import java.util.Arrays;

/**
 * Greedy aggregation by strength of connection (Vanek, Mandel and Brezina 1996), on a rank's own
 * points. Only strongly coupled points are grouped, so no aggregate spans a crack, and those of
 * flat cells are vertical.
 */
final class Aggregates {
  /** A coupling is strong if it is this share of the strongest at either of its ends. */
  private static final double STRONG = 0.1;

  static final int NONE = -1;

  /** Each point's neighbours, and the strength of its coupling to each. */
  final int[] starts;

  final int[] neighbours;
  final double[] strengths;

  /**
   * For each owned point, its aggregate; {@link #NONE} if it is coupled to no other, as on a fixed
   * wall.
   */
  final int[] ofPoint;

  final int count;

  private final int owned;
  private final double[] strongest;

  /** Collective. */
  Aggregates(BlockMatrix matrix) {
    int size = matrix.points.size();
    owned = matrix.points.owned();
    starts = new int[size + 1];
    for (int row = 0; row < size; row++) {
      starts[matrix.order[row] + 1] += matrix.starts[row + 1] - matrix.starts[row];
    }
    for (int other : matrix.columns) {
      starts[other + 1]++;
    }
    for (int at = 0; at < size; at++) {
      starts[at + 1] += starts[at];
    }
    neighbours = new int[starts[size]];
    strengths = new double[starts[size]];
    strongest = new double[size];
    int[] next = starts.clone();
    for (int row = 0; row < size; row++) {
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        double strength = matrix.strength(matrix.values, entry);
        link(matrix.order[row], matrix.columns[entry], strength, next);
        link(matrix.columns[entry], matrix.order[row], strength, next);
      }
    }
    matrix.points.halo().max(strongest, 1);
    ofPoint = new int[owned];
    count = group();
  }

  /** Whether a coupling is strong as seen from this point. From its other end it may be weak. */
  boolean dependsOn(int point, int link) {
    return strengths[link] > STRONG * strongest[point];
  }

  private void link(int point, int other, double strength, int[] next) {
    neighbours[next[point]] = other;
    strengths[next[point]++] = strength;
    strongest[point] = Math.max(strongest[point], strength);
  }

  private int group() {
    Arrays.fill(ofPoint, NONE);
    int made = 0;
    for (int point = 0; point < owned; point++) {
      if (ofPoint[point] < 0 && canBeRoot(point)) {
        gather(point, made++);
      }
    }
    int[] seeded = ofPoint.clone();
    for (int point = 0; point < owned; point++) {
      if (ofPoint[point] < 0) {
        ofPoint[point] = strongestAggregate(point, seeded);
      }
    }
    for (int point = 0; point < owned; point++) {
      if (ofPoint[point] < 0) {
        ofPoint[point] = strongestAggregate(point, ofPoint);
      }
      if (ofPoint[point] < 0 && strongest[point] > 0) {
        gather(point, made++);
      }
    }
    return made;
  }

  private boolean isStrong(int point, int link) {
    int other = neighbours[link];
    return other < owned && dependsOn(point, link) && dependsOn(other, link);
  }

  /** Whether the point has strong neighbours, none of which is taken. */
  private boolean canBeRoot(int point) {
    int found = 0;
    for (int link = starts[point]; link < starts[point + 1]; link++) {
      if (isStrong(point, link)) {
        if (ofPoint[neighbours[link]] >= 0) {
          return false;
        }
        found++;
      }
    }
    return found > 0;
  }

  private void gather(int point, int aggregate) {
    ofPoint[point] = aggregate;
    for (int link = starts[point]; link < starts[point + 1]; link++) {
      if (isStrong(point, link) && ofPoint[neighbours[link]] < 0) {
        ofPoint[neighbours[link]] = aggregate;
      }
    }
  }

  /** The aggregate of the point's most strongly coupled neighbour that has one; or -1. */
  private int strongestAggregate(int point, int[] taken) {
    int strongestAggregate = -1;
    double best = 0;
    for (int link = starts[point]; link < starts[point + 1]; link++) {
      int other = neighbours[link];
      if (other < owned && taken[other] >= 0 && dependsOn(point, link) && strengths[link] > best) {
        best = strengths[link];
        strongestAggregate = taken[other];
      }
    }
    return strongestAggregate;
  }
}
