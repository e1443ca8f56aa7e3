package calve.mesh;

import calve.spatial.BoundingBox;

/**
 * A root mesh that is too large for one rank to hold. It is made a block at a time, and each rank
 * makes only its own. The number of blocks does not grow with the cells, and blocks with near
 * numbers lie near each other.
 */
public interface RootBlocks {
  /** A coarse mesh of the same ice, with the same outline, origin and face names. */
  RootMesh survey();

  /** Whether the survey is only a sample of the cells at the boundary. */
  default boolean surveyHasGaps() {
    return false;
  }

  /** About how many cells all blocks have together. */
  double cellCount();

  int count();

  RootBlock block(int index);

  /** Holds a block as seen from above, in the mesh's coordinates. Its z is not limited. */
  BoundingBox bounds(int index);
}
