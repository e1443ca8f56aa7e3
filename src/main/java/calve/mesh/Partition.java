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

  private Partition() {}

  /** The busiest rank's count over the mean. Collective. */
  static double load(Ranks ranks, long count) {
    long total = ranks.sum(count);
    return total == 0 ? 1 : (double) ranks.max(count) * ranks.size() / (double) total;
  }

  /** Leaves a partition alone while it is even enough, since a new one is dear. Collective. */
  static void keepEven(Ranks ranks, Leaves leaves) {
    if (load(ranks, leaves.count) > MAX_LOAD) {
      anew(ranks, leaves);
    }
  }

  /** Partitions the graph of face neighbours, or else cuts a space-filling curve. Collective. */
  static void anew(Ranks ranks, Leaves leaves) {
    if (ranks.size() == 1) {
      return;
    }
    boolean tiny = ranks.sum((long) leaves.count) < (long) FEWEST_FOR_GRAPH * ranks.size();
    if (tiny || !GraphPartitioner.isAvailable()) {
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

  /** Quick and even, but with long borders. Collective. */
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
          neighbours[filled++] = neighbours[face];
        }
      }
      Arrays.sort(neighbours, starts[cell], filled);
      starts[cell + 1] = filled;
    }
    return GraphPartitioner.partition(ranks.sum((long) leaves.count), starts, neighbours);
  }
}
