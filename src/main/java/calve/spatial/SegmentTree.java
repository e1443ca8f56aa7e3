package calve.spatial;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.AbstractNode;
import org.locationtech.jts.index.strtree.Boundable;
import org.locationtech.jts.index.strtree.ItemBoundable;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Horizontal distances to many segments, by branch and bound in an R-tree. JTS's own {@code
 * IndexedFacetDistance} allocates a tree for each query, and is four to eight times slower. One
 * object serves one thread.
 */
public final class SegmentTree {
  private static final int CHILDREN = 4;

  private final AbstractNode root;

  /** The rectangle of the query under way, and its point or else its hull. */
  private final Envelope query = new Envelope();

  private final Coordinate point = new Coordinate();
  private @Nullable ConvexHull hull;

  /** There must be a segment. Its ends may coincide. */
  public SegmentTree(Collection<LineSegment> segments) {
    STRtree tree = new STRtree(CHILDREN);
    segments.forEach(segment -> tree.insert(new Envelope(segment.p0, segment.p1), segment));
    root = tree.getRoot();
  }

  /** The tree of a line through one point or more. */
  public static SegmentTree along(List<MapPoint> points) {
    List<LineSegment> segments = new ArrayList<>();
    MapPoint from = points.get(0);
    for (MapPoint to : points) {
      segments.add(new LineSegment(from.x(), from.y(), to.x(), to.y()));
      from = to;
    }
    return new SegmentTree(segments);
  }

  /** The distance from a point to the nearest segment. Allocates nothing. */
  public double distance(double x, double y) {
    query.init(x, x, y, y);
    point.x = x;
    point.y = y;
    hull = null;
    return nearest(root, Double.POSITIVE_INFINITY);
  }

  /** The least distance between a hull and a segment. */
  public double distance(ConvexHull from) {
    hull = from;
    BoundingBox box = from.box();
    query.init(box.x().min(), box.x().max(), box.y().min(), box.y().max());
    return nearest(root, Double.POSITIVE_INFINITY);
  }

  /** The nearest child goes first, so that the others can mostly be skipped. */
  private double nearest(Object node, double bound) {
    if (node instanceof ItemBoundable leaf) {
      return Math.min(bound, distanceTo((LineSegment) leaf.getItem()));
    }
    List<?> children = ((AbstractNode) node).getChildBoundables();
    int first = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < children.size(); i++) {
      double gap = gap(children.get(i));
      first = gap < least ? i : first;
      least = Math.min(least, gap);
    }
    double best = least < bound ? nearest(children.get(first), bound) : bound;
    for (int i = 0; i < children.size() && least < best; i++) {
      if (i != first && gap(children.get(i)) < best) {
        best = nearest(children.get(i), best);
      }
    }
    return best;
  }

  /** {@code Envelope.distance} calls {@code Math.hypot}, which is several times slower. */
  private double gap(Object node) {
    Envelope box = (Envelope) ((Boundable) node).getBounds();
    double dx =
        Math.max(0, Math.max(box.getMinX() - query.getMaxX(), query.getMinX() - box.getMaxX()));
    double dy =
        Math.max(0, Math.max(box.getMinY() - query.getMaxY(), query.getMinY() - box.getMaxY()));
    return Math.sqrt(dx * dx + dy * dy);
  }

  private double distanceTo(LineSegment segment) {
    return hull == null ? segment.distance(point) : hull.distance(segment);
  }
}
