package calve.fracture.notches;

import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import calve.spatial.SegmentTree;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.LineSegment;

/** The horizontal distance from the faces named "front", in a mesh's own coordinates. */
sealed interface Front {
  double distance(double x, double y);

  /** A range that holds the distance of every point of the box. */
  Interval distances(BoundingBox box);

  /** One plane across the flow, at the greatest x: the front of a slab or a flowline. */
  record Straight(double x) implements Front {
    @Override
    public double distance(double pointX, double pointY) {
      return x - pointX;
    }

    @Override
    public Interval distances(BoundingBox box) {
      return new Interval(x - box.x().max(), x - box.x().min());
    }
  }

  /** Any other front. */
  record Curved(SegmentTree edges) implements Front {
    @Override
    public double distance(double x, double y) {
      return edges.distance(x, y);
    }

    @Override
    public Interval distances(BoundingBox box) {
      double reach = Math.hypot(box.x().length(), box.y().length()) / 2;
      return new Interval(
          edges.distance(box), edges.distance(box.x().middle(), box.y().middle()) + reach);
    }
  }

  /** The front with these edges, of ice that once filled the given box; empty if there are none. */
  static Optional<Front> of(Set<LineSegment> edges, BoundingBox extent, double roundOff) {
    if (edges.isEmpty()) {
      return Optional.empty();
    }
    double xMin = Double.POSITIVE_INFINITY;
    double yMin = Double.POSITIVE_INFINITY;
    double yMax = Double.NEGATIVE_INFINITY;
    for (LineSegment edge : edges) {
      xMin = Math.min(xMin, Math.min(edge.p0.x, edge.p1.x));
      yMin = Math.min(yMin, Math.min(edge.p0.y, edge.p1.y));
      yMax = Math.max(yMax, Math.max(edge.p0.y, edge.p1.y));
    }
    boolean straight =
        xMin >= extent.x().max() - roundOff && yMax - yMin >= extent.y().length() - roundOff;
    return Optional.of(
        straight ? new Straight(extent.x().max()) : new Curved(new SegmentTree(edges)));
  }
}
