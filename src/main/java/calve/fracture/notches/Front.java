package calve.fracture.notches;

import calve.spatial.BoundingBox;
import calve.spatial.ConvexHull;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.LineSegment;

/** The horizontal distance from the faces named "front", in a mesh's own coordinates. */
sealed interface Front {
  double distance(double x, double y);

  /** A range that holds the distance of every point of a cell. */
  Interval distances(ConvexHull cell);

  /** One plane across the flow, at the greatest x: the front of a slab or a flowline. */
  record Straight(double x) implements Front {
    @Override
    public double distance(double pointX, double pointY) {
      return x - pointX;
    }

    @Override
    public Interval distances(ConvexHull cell) {
      return new Interval(x - cell.box().x().max(), x - cell.box().x().min());
    }
  }

  /**
   * Any other front. The distance from one that {@code isOneSegment} is greatest at a cell's
   * corners.
   */
  record Curved(SegmentTree edges, boolean isOneSegment) implements Front {
    @Override
    public double distance(double x, double y) {
      return edges.distance(x, y);
    }

    @Override
    public Interval distances(ConvexHull cell) {
      MapPoint centre = cell.centre();
      double most =
          isOneSegment
              ? cell.greatest(edges::distance)
              : edges.distance(centre.x(), centre.y())
                  + cell.greatest((x, y) -> centre.distance(new MapPoint(x, y)));
      return new Interval(Math.min(most, edges.distance(cell)), most);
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
        straight
            ? new Straight(extent.x().max())
            : new Curved(new SegmentTree(edges), isOneSegment(edges, roundOff)));
  }

  private static boolean isOneSegment(Set<LineSegment> edges, double roundOff) {
    LineSegment longest =
        Collections.max(edges, Comparator.comparingDouble(LineSegment::getLength));
    if (longest.getLength() == 0) {
      return false;
    }
    List<Interval> spans = new ArrayList<>();
    for (LineSegment edge : edges) {
      if (longest.distancePerpendicular(edge.p0) + longest.distancePerpendicular(edge.p1)
          > 1e-6 * longest.getLength() + roundOff) {
        return false;
      }
      spans.add(
          Interval.between(longest.projectionFactor(edge.p0), longest.projectionFactor(edge.p1)));
    }
    spans.sort(Comparator.comparingDouble(Interval::min));
    double reached = spans.get(0).min();
    for (Interval span : spans) {
      if (span.min() > reached + 1e-6) {
        return false;
      }
      reached = Math.max(reached, span.max());
    }
    return true;
  }
}
