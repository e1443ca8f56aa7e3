package calve.fracture.notches;

import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import calve.spatial.BoundingBox;
import calve.spatial.ConvexHull;
import calve.spatial.Interval;

/** A {@link Region} in a mesh's own coordinates and initial shape. */
public final class PlacedRegion {
  private final int dimension;
  private final BoundingBox box;
  private final Front front;
  private final Interval fromFront;
  private final double roundOff;

  PlacedRegion(int dimension, BoundingBox box, Front front, Interval fromFront, double roundOff) {
    this.dimension = dimension;
    this.box = box;
    this.front = front;
    this.fromFront = fromFront;
    this.roundOff = roundOff;
  }

  /** Whether damage is driven at a point, given as (x, z) or (x, y, z). Allocates nothing. */
  public boolean contains(double[] point) {
    double y = dimension == 3 ? point[1] : 0;
    return box.x().contains(point[0])
        && box.y().contains(y)
        && box.z().contains(point[dimension - 1])
        && fromFront.contains(front.distance(point[0], y));
  }

  public boolean isEverywhere() {
    return box.x().isAll() && box.y().isAll() && box.z().isAll() && fromFront.isAll();
  }

  /**
   * The {@linkplain CellShape#size size} of the largest cell that the region reaches into; 0 if the
   * region touches no ice. Collective.
   */
  public double largestCell(Mesh mesh) {
    CellShape shape = new CellShape(mesh);
    double largest = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] corners = shape.corners(cell);
      double size = CellShape.size(corners, dimension);
      if (size > largest && overlaps(ConvexHull.of(corners, dimension))) {
        largest = size;
      }
    }
    return mesh.ranks().max(largest);
  }

  /** The distance from a cell to the region; zero where they meet, and never too large. */
  double gap(ConvexHull hull) {
    BoundingBox cell = hull.box();
    double x = box.x().gap(cell.x());
    double y = box.y().gap(cell.y());
    double z = box.z().gap(cell.z());
    return Math.max(Math.sqrt(x * x + y * y + z * z), fromFront.gap(front.distances(hull)));
  }

  private boolean overlaps(ConvexHull hull) {
    BoundingBox cell = hull.box();
    return overlap(box.x(), cell.x())
        && overlap(box.y(), cell.y())
        && overlap(box.z(), cell.z())
        && overlap(fromFront, front.distances(hull));
  }

  private boolean overlap(Interval a, Interval b) {
    return a.min() < b.max() - roundOff && b.min() < a.max() - roundOff;
  }
}
