package calve.mesh;

import calve.parallel.Ranks;
import calve.petsc.GraphPartitioner;
import java.util.Arrays;

/** Shares leaves evenly among the ranks, with few faces between one rank and another. */
final class Partition {
  /** The most that the busiest rank may have, over the mean. */
  static final double MAX_LOAD = 1.1;

  /** Graph partitioners are unreliable on fewer cells a rank than this. */
  private static final int FEWEST_FOR_GRAPH = 64;

  /** On more cells a rank than this, they need more memory and time than shorter borders repay. */
  private static final int MOST_FOR_GRAPH = 2_000_000;

  /** They send between all pairs of ranks, which within a step only this many can afford. */
  private static final int MOST_RANKS_WITHIN_A_STEP = 7;

  /** The cost of cutting a face that is not upright, which parts a column of cells. */
  private static final int WITHIN_A_COLUMN = 8;

  private Partition() {}

  /** The busiest rank's count over the mean. Collective. */
  static double load(Ranks ranks, long count) {
    long total = ranks.sum(count);
    return total == 0 ? 1 : (double) ranks.max(count) * ranks.size() / (double) total;
  }

  /** Keeps a partition while it is even enough, since a new one is expensive. Collective. */
  static void keepEven(Ranks ranks, Leaves leaves) {
    if (load(ranks, leaves.count) > MAX_LOAD) {
      again(ranks, leaves);
    }
  }

  /** Partitions a mesh that has changed in the course of a run. Collective. */
  static void again(Ranks ranks, Leaves leaves) {
    if (ranks.size() <= MOST_RANKS_WITHIN_A_STEP || GraphPartitioner.isAskedFor()) {
      anew(ranks, leaves);
    } else {
      alongCurve(ranks, leaves);
    }
  }

  /** Partitions the graph of face neighbours, or else cuts a space-filling curve. Collective. */
  static void anew(Ranks ranks, Leaves leaves) {
    if (ranks.size() == 1) {
      return;
    }
    long each = ranks.sum((long) leaves.count) / ranks.size();
    boolean huge = each > MOST_FOR_GRAPH && !GraphPartitioner.isAskedFor();
    if (each < FEWEST_FOR_GRAPH || huge || !GraphPartitioner.isAvailable()) {
      alongCurve(ranks, leaves);
      return;
    }
    if (ranks.any(leaves.count < FEWEST_FOR_GRAPH / 2)) {
      alongCurve(ranks, leaves);
    }
    move(ranks, leaves, partitionGraph(ranks, leaves));
    if (load(ranks, leaves.count) > MAX_LOAD) {
      alongCurve(ranks, leaves);
    }
  }

  /** Quick and even, but with longer borders. Collective. */
  static void alongCurve(Ranks ranks, Leaves leaves) {
    move(ranks, leaves, SpaceFillingCurve.cut(ranks, leaves));
  }

  private static void move(Ranks ranks, Leaves leaves, int[] parts) {
    Migration.move(ranks, leaves, PartAssignment.destinations(ranks, parts));
  }

  private static int[] partitionGraph(Ranks ranks, Leaves leaves) {
    long[] neighbours = FaceNeighbours.of(ranks, leaves);
    int[] starts = new int[leaves.count + 1];
    int filled = 0;
    for (int cell = 0; cell < leaves.count; cell++) {
      for (int face = cell * leaves.corners; face < (cell + 1) * leaves.corners; face++) {
        if (neighbours[face] != FaceNeighbours.NONE) {
          // The lowest bit keeps a face's kind beside it through the sort.
          neighbours[filled++] =
              2 * neighbours[face] + (isUpright(leaves, cell, face % leaves.corners) ? 0 : 1);
        }
      }
      Arrays.sort(neighbours, starts[cell], filled);
      starts[cell + 1] = filled;
    }
    int[] weights = new int[filled];
    for (int at = 0; at < filled; at++) {
      weights[at] = neighbours[at] % 2 == 0 ? 1 : WITHIN_A_COLUMN;
      neighbours[at] /= 2;
    }
    return GraphPartitioner.partition(ranks.sum((long) leaves.count), starts, neighbours, weights);
  }

  /** Whether the face opposite a corner has no area when seen from above. */
  private static boolean isUpright(Leaves leaves, int cell, int corner) {
    double[] rows = leaves.vertices.rows;
    int a = leaves.vertex(cell, (corner + 1) % leaves.corners) * leaves.vertices.width;
    int b = leaves.vertex(cell, (corner + 2) % leaves.corners) * leaves.vertices.width;
    if (leaves.dimension == 2) {
      return rows[a] == rows[b];
    }
    int c = leaves.vertex(cell, (corner + 3) % leaves.corners) * leaves.vertices.width;
    double area =
        (rows[b] - rows[a]) * (rows[c + 1] - rows[a + 1])
            - (rows[b + 1] - rows[a + 1]) * (rows[c] - rows[a]);
    double squares = 0;
    for (int axis = 0; axis < 2; axis++) {
      squares +=
          Math.pow(rows[b + axis] - rows[a + axis], 2)
              + Math.pow(rows[c + axis] - rows[b + axis], 2)
              + Math.pow(rows[a + axis] - rows[c + axis], 2);
    }
    return Math.abs(area) <= 1e-6 * squares;
  }
}
