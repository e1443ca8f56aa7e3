package calve.mesh;

import calve.parallel.Ranks;
import java.util.Arrays;

/** Deletes leaves, and tags the faces that this lays open. */
final class Removal {
  private Removal() {}

  /** The unmarked leaves, each still on its rank. Collective. */
  static Leaves remove(Ranks ranks, Leaves leaves, boolean[] marks, int exposedTag) {
    int[] destinations = new int[leaves.count];
    Arrays.setAll(destinations, cell -> marks[cell] ? Migration.NOWHERE : ranks.rank());
    Leaves kept = Migration.move(ranks, leaves, destinations);
    long[] neighbours = FaceNeighbours.of(ranks, kept);
    for (int face = 0; face < neighbours.length; face++) {
      if (kept.faceTags[face] == Leaves.INSIDE && neighbours[face] == FaceNeighbours.NONE) {
        kept.faceTags[face] = exposedTag;
      }
    }
    return kept;
  }
}
