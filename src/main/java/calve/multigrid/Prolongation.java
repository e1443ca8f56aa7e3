package calve.multigrid;

import calve.parallel.Ranks;
import calve.petsc.Halo;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The smoothed prolongation P: each point moves by a weighted mean of the rigid motions of a few
 * aggregates near it. The weights are scalars that add up to one, so P reproduces rigid motions
 * exactly (Kogler and Schöberl 2021). An aggregate has six unknowns: its displacement, and its
 * rotation about its centre.
 */
final class Prolongation implements AutoCloseable {
  /** The most aggregates that one point is interpolated from. */
  static final int MOST = 4;

  /** The share of a point's weight that goes to the aggregates of its neighbours. */
  private static final double SPREAD = 0.85;

  final Points fine;
  final Points coarse;

  /** {@link #MOST} for each fine point; a weight of zero ends its list. */
  final int[] aggregates;

  final double[] weights;

  private final int width;

  /** Collective. */
  Prolongation(BlockMatrix matrix, Ranks ranks) {
    fine = matrix.points;
    width = matrix.width;
    Aggregates groups = new Aggregates(matrix);
    long[] firsts = ranks.gatherAll(new long[] {ranks.sumBefore(groups.count)});
    long first = firsts[ranks.rank()];
    double[] globalAggregates = new double[fine.size()];
    Arrays.setAll(
        globalAggregates,
        point -> point < fine.owned() ? (double) (first + groups.ofPoint[point]) : 0);
    fine.halo().update(globalAggregates, 1);
    double[] sources = new double[fine.size() * MOST];
    weights = new double[sources.length];
    WeightChooser chooser = new WeightChooser();
    for (int point = 0; point < fine.owned(); point++) {
      if (groups.ofPoint[point] != Aggregates.NONE) {
        chooser.choose(groups, globalAggregates, point, sources);
      }
    }
    fine.halo().update(sources, MOST);
    fine.halo().update(weights, MOST);
    long[] ghosts =
        IntStream.range(0, sources.length)
            .filter(at -> weights[at] != 0)
            .mapToLong(at -> (long) sources[at])
            .filter(
                aggregateIndex -> aggregateIndex < first || aggregateIndex >= first + groups.count)
            .distinct()
            .sorted()
            .toArray();
    aggregates = new int[sources.length];
    Arrays.setAll(
        aggregates,
        at -> {
          int ghost = Arrays.binarySearch(ghosts, (long) sources[at]);
          return ghost >= 0 ? groups.count + ghost : (int) ((long) sources[at] - first);
        });
    coarse = coarsePoints(groups, firsts, first, ghosts);
  }

  /** Sets this rank's share of the coarse residual from its share of the fine one. */
  void restrict(double[] residual, double[] right) {
    double[] x = fine.places();
    double[] centres = coarse.places();
    Arrays.fill(right, 0);
    for (int point = 0; point < fine.size(); point++) {
      int from = point * width;
      for (int at = point * MOST; at < (point + 1) * MOST && weights[at] != 0; at++) {
        int to = 6 * aggregates[at];
        double fx = weights[at] * residual[from];
        double fy = weights[at] * residual[from + 1];
        double fz = weights[at] * residual[from + 2];
        double dx = x[3 * point] - centres[to / 2];
        double dy = x[3 * point + 1] - centres[to / 2 + 1];
        double dz = x[3 * point + 2] - centres[to / 2 + 2];
        right[to] += fx;
        right[to + 1] += fy;
        right[to + 2] += fz;
        right[to + 3] += dy * fz - dz * fy;
        right[to + 4] += dz * fx - dx * fz;
        right[to + 5] += dx * fy - dy * fx;
        for (int i = 3; i < width; i++) {
          right[to + i] += weights[at] * residual[from + i];
        }
      }
    }
  }

  /** Adds a coarse field to a fine one, ghosts included. */
  void prolong(double[] motions, double[] field) {
    double[] x = fine.places();
    double[] centres = coarse.places();
    for (int point = 0; point < fine.size(); point++) {
      int to = point * width;
      for (int at = point * MOST; at < (point + 1) * MOST && weights[at] != 0; at++) {
        int from = 6 * aggregates[at];
        double dx = x[3 * point] - centres[from / 2];
        double dy = x[3 * point + 1] - centres[from / 2 + 1];
        double dz = x[3 * point + 2] - centres[from / 2 + 2];
        field[to] +=
            weights[at] * (motions[from] + motions[from + 4] * dz - motions[from + 5] * dy);
        field[to + 1] +=
            weights[at] * (motions[from + 1] + motions[from + 5] * dx - motions[from + 3] * dz);
        field[to + 2] +=
            weights[at] * (motions[from + 2] + motions[from + 3] * dy - motions[from + 4] * dx);
        for (int i = 3; i < width; i++) {
          field[to + i] += weights[at] * motions[from + i];
        }
      }
    }
  }

  private Points coarsePoints(Aggregates groups, long[] firsts, long first, long[] ghosts) {
    int[] owners = new int[ghosts.length];
    int[] remote = new int[ghosts.length];
    long[] indices = new long[groups.count + ghosts.length];
    Arrays.setAll(indices, at -> at < groups.count ? first + at : ghosts[at - groups.count]);
    for (int ghost = 0, owner = 0; ghost < ghosts.length; ghost++) {
      while (owner + 1 < firsts.length && firsts[owner + 1] <= ghosts[ghost]) {
        owner++;
      }
      owners[ghost] = owner;
      remote[ghost] = (int) (ghosts[ghost] - firsts[owner]);
    }
    int[] members = new int[groups.count];
    Arrays.stream(groups.ofPoint)
        .filter(aggregate -> aggregate != Aggregates.NONE)
        .forEach(aggregate -> members[aggregate]++);
    double[] centres = new double[3 * indices.length];
    for (int at = 0; at < 3 * fine.owned(); at++) {
      int aggregate = groups.ofPoint[at / 3];
      if (aggregate != Aggregates.NONE) {
        centres[3 * aggregate + at % 3] += fine.places()[at] / members[aggregate];
      }
    }
    Halo halo = new Halo(groups.count, owners, remote);
    halo.update(centres, 3);
    return Points.of(groups.count, indices, halo, centres);
  }

  @Override
  public void close() {
    coarse.halo().close();
  }

  /** Sums a point's strong couplings by aggregate, and keeps the largest sums as its weights. */
  private final class WeightChooser {
    private final double[] candidates = new double[32];
    private final double[] sums = new double[candidates.length];
    private int count;

    void choose(Aggregates groups, double[] globalAggregates, int point, double[] sources) {
      count = 0;
      add(globalAggregates[point], 0);
      double total = 0;
      for (int link = groups.starts[point]; link < groups.starts[point + 1]; link++) {
        if (groups.dependsOn(point, link)) {
          add(globalAggregates[groups.neighbours[link]], groups.strengths[link]);
          total += groups.strengths[link];
        }
      }
      sums[0] += total > 0 ? total * (1 - SPREAD) / SPREAD : 1;
      double kept = 0;
      for (int at = point * MOST; at < (point + 1) * MOST; at++) {
        int best = 0;
        for (int candidate = 1; candidate < count; candidate++) {
          best = sums[candidate] > sums[best] ? candidate : best;
        }
        sources[at] = candidates[best];
        weights[at] = sums[best];
        kept += sums[best];
        sums[best] = 0;
      }
      for (int at = point * MOST; at < (point + 1) * MOST; at++) {
        weights[at] /= kept;
      }
    }

    private void add(double aggregateIndex, double strength) {
      int candidate = 0;
      while (candidate < count && candidates[candidate] != aggregateIndex) {
        candidate++;
      }
      if (candidate == count && count < candidates.length) {
        candidates[count] = aggregateIndex;
        sums[count++] = 0;
      }
      if (candidate < count) {
        sums[candidate] += strength;
      }
    }
  }
}
