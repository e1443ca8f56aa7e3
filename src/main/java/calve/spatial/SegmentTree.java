package calve.spatial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Horizontal distances to many segments, in logarithmic time, by a tree of bounding rectangles. */
public final class SegmentTree {
  private static final int LEAF = 4;

  private final Segment[] segments;

  /** Least x, greatest x, least y, greatest y of each node; node n has children 2n and 2n + 1. */
  private final double[] bounds;

  public SegmentTree(Collection<Segment> segments) {
    this.segments = segments.toArray(Segment[]::new);
    this.bounds = new double[4 * (2 * this.segments.length + 2)];
    build(1, 0, this.segments.length);
  }

  /** The tree of a line through one point or more. */
  public static SegmentTree along(List<MapPoint> points) {
    List<Segment> segments = new ArrayList<>();
    MapPoint from = points.get(0);
    for (MapPoint to : points) {
      segments.add(new Segment(from.x(), from.y(), to.x(), to.y()));
      from = to;
    }
    return new SegmentTree(segments);
  }

  /** The distance from a point to the nearest segment. Allocates nothing. */
  public double distance(double x, double y) {
    return nearest(1, 0, segments.length, x, y, Double.POSITIVE_INFINITY);
  }

  /** The least distance between a box's rectangle and a segment. */
  public double distance(BoundingBox box) {
    double atCentre = distance(box.x().middle(), box.y().middle());
    return nearest(1, 0, segments.length, box.x(), box.y(), atCentre);
  }

  private double nearest(int node, int from, int to, double x, double y, double bound) {
    double best = bound;
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        best = Math.min(best, segments[i].distance(x, y));
      }
      return best;
    }
    int middle = (from + to) / 2;
    double lower = gap(2 * node, x, x, y, y);
    double upper = gap(2 * node + 1, x, x, y, y);
    // The nearer half goes first, so that the other can mostly be skipped.
    if (lower <= upper && lower < best) {
      best = nearest(2 * node, from, middle, x, y, best);
    }
    if (upper < best) {
      best = nearest(2 * node + 1, middle, to, x, y, best);
    }
    if (lower > upper && lower < best) {
      best = nearest(2 * node, from, middle, x, y, best);
    }
    return best;
  }

  private double nearest(int node, int from, int to, Interval x, Interval y, double bound) {
    double best = bound;
    if (gap(node, x.min(), x.max(), y.min(), y.max()) >= best) {
      return best;
    }
    if (to - from <= LEAF) {
      for (int i = from; i < to; i++) {
        best = Math.min(best, segments[i].distance(x, y));
      }
      return best;
    }
    int middle = (from + to) / 2;
    return nearest(2 * node + 1, middle, to, x, y, nearest(2 * node, from, middle, x, y, best));
  }

  private double gap(int node, double xMin, double xMax, double yMin, double yMax) {
    int at = 4 * node;
    double dx = Math.max(0, Math.max(bounds[at] - xMax, xMin - bounds[at + 1]));
    double dy = Math.max(0, Math.max(bounds[at + 2] - yMax, yMin - bounds[at + 3]));
    return Math.sqrt(dx * dx + dy * dy);
  }

  private void build(int node, int from, int to) {
    int at = 4 * node;
    bounds[at] = Double.POSITIVE_INFINITY;
    bounds[at + 1] = Double.NEGATIVE_INFINITY;
    bounds[at + 2] = Double.POSITIVE_INFINITY;
    bounds[at + 3] = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      Segment segment = segments[i];
      bounds[at] = Math.min(bounds[at], Math.min(segment.x0(), segment.x1()));
      bounds[at + 1] = Math.max(bounds[at + 1], Math.max(segment.x0(), segment.x1()));
      bounds[at + 2] = Math.min(bounds[at + 2], Math.min(segment.y0(), segment.y1()));
      bounds[at + 3] = Math.max(bounds[at + 3], Math.max(segment.y0(), segment.y1()));
    }
    if (to - from > LEAF) {
      boolean alongX = bounds[at + 1] - bounds[at] > bounds[at + 3] - bounds[at + 2];
      Comparator<Segment> order =
          Comparator.comparingDouble(s -> alongX ? s.x0() + s.x1() : s.y0() + s.y1());
      Arrays.sort(segments, from, to, order);
      build(2 * node, from, (from + to) / 2);
      build(2 * node + 1, (from + to) / 2, to);
    }
  }
}
