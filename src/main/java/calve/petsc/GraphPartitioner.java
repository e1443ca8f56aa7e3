package calve.petsc;

import static calve.petsc.Petsc.check;

import calve.preset.Native;

/** Cuts a distributed graph into one part for each rank, with ParMETIS or else PT-Scotch. */
public final class GraphPartitioner {
  private GraphPartitioner() {}

  /** Whether PETSc was built with either partitioner, in a form that works. */
  public static boolean isAvailable() {
    return Petsc.hasPackage("parmetis")
        || (Petsc.hasPackage("ptscotch") && Native.calve_scotch_fits());
  }

  /** Whether the user has named one, and so wants it whatever it costs. */
  public static boolean isAskedFor() {
    return Petsc.userGave("-mat_partitioning_type");
  }

  /**
   * A rank for each of this rank's vertices, of which there must be at least one. Collective.
   *
   * @param starts where each vertex's neighbours start, and lastly where they all end
   * @param neighbours ascending for each vertex; vertices are numbered through the ranks in order
   * @param weights the cost of cutting each of those edges, the same from both its ends
   */
  public static int[] partition(long globalSize, int[] starts, long[] neighbours, int[] weights) {
    int[] parts = new int[starts.length - 1];
    check(
        Native.calve_partition_graph(parts.length, globalSize, starts, neighbours, weights, parts));
    return parts;
  }
}
