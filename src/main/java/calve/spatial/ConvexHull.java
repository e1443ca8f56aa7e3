package calve.spatial;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * A cell or a box, by its corners, each as x, y and z; y is 0 in 2D. Distances to it do not depend
 * on the axes.
 */
public final class ConvexHull {
  private final Coordinate[] corners;
  private final BoundingBox box;

  private ConvexHull(Coordinate[] corners, BoundingBox box) {
    this.corners = corners;
    this.box = box;
  }

  /** Of points that have {@code dimension} coordinates each, z last. */
  public static ConvexHull of(double[] points, int dimension) {
    Coordinate[] corners = new Coordinate[points.length / dimension];
    Arrays.setAll(
        corners,
        i -> new Coordinate(points[i * dimension], dimension == 3 ? points[3 * i + 1] : 0));
    return new ConvexHull(corners, BoundingBox.around(points, dimension));
  }

  public static ConvexHull of(BoundingBox box) {
    Coordinate[] corners = new Coordinate[4];
    Arrays.setAll(
        corners,
        i ->
            new Coordinate(
                i < 2 ? box.x().min() : box.x().max(), i % 2 == 0 ? box.y().min() : box.y().max()));
    return new ConvexHull(corners, box);
  }

  public BoundingBox box() {
    return box;
  }

  /** The mean of its corners. */
  public MapPoint centre() {
    double x = 0;
    double y = 0;
    for (Coordinate corner : corners) {
      x += corner.x / corners.length;
      y += corner.y / corners.length;
    }
    return new MapPoint(x, y);
  }

  /** The greatest value at its corners of a function of x and y. */
  public double greatest(DoubleBinaryOperator function) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (Coordinate corner : corners) {
      greatest = Math.max(greatest, function.applyAsDouble(corner.x, corner.y));
    }
    return greatest;
  }

  /** The least horizontal distance to a segment. */
  public double distance(LineSegment segment) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < corners.length; i++) {
      for (int j = 0; j < i; j++) {
        least =
            Math.min(
                least, Distance.segmentToSegment(corners[i], corners[j], segment.p0, segment.p1));
        for (int k = 0; k < j; k++) {
          int turns =
              Orientation.index(corners[i], corners[j], segment.p0)
                  + Orientation.index(corners[j], corners[k], segment.p0)
                  + Orientation.index(corners[k], corners[i], segment.p0);
          least = Math.abs(turns) == 3 ? 0 : least;
        }
      }
    }
    return least;
  }
}
