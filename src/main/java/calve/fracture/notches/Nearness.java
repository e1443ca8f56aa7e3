package calve.fracture.notches;

import calve.fracture.IceFront;
import calve.mesh.RootMesh;
import calve.spatial.SegmentTree;
import java.util.function.DoubleBinaryOperator;

/** Horizontal distances to some of a coarse mesh's faces. */
public final class Nearness {
  private Nearness() {}

  /** The distance from x and y, in the mesh's coordinates. Some face must have a chosen tag. */
  public static DoubleBinaryOperator to(RootMesh root, boolean[] chosenTags) {
    var edges =
        IceFront.edges(
            root.dimension(), root.coordinates(), root.cells(), root.faceTags(), chosenTags);
    return new SegmentTree(edges)::distance;
  }
}
