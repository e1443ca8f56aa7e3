package calve.fracture.notches;

import calve.spatial.ConvexHull;
import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.LineSegment;

/** The vertical sheet through a polyline, which cuts tetrahedra. */
final class TraceSurface implements NotchSurface {
  private final List<LineSegment> segments = new ArrayList<>();
  private final SegmentTree tree;
  private final boolean closed;
  private final MapPoint seaward;
  private final double roundOff;

  /** {@code seaward} is the direction in which the front looks. */
  TraceSurface(
      List<MapPoint> points, double originX, double originY, MapPoint seaward, double roundOff) {
    this.seaward = seaward;
    for (int i = 1; i < points.size(); i++) {
      MapPoint from = points.get(i - 1);
      MapPoint to = points.get(i);
      LineSegment segment =
          new LineSegment(
              from.x() - originX, from.y() - originY, to.x() - originX, to.y() - originY);
      if (segment.getLength() > 0) {
        segments.add(segment);
      }
    }
    this.tree = new SegmentTree(segments);
    this.closed = points.get(0).equals(points.get(points.size() - 1));
    this.roundOff = roundOff;
  }

  @Override
  public double gap(ConvexHull cell) {
    return tree.distance(cell);
  }

  @Override
  public boolean cuts(double[] corners, int dimension) {
    if (gap(ConvexHull.of(corners, dimension)) > 2 * roundOff) {
      return false;
    }
    double[] along = new double[4];
    double[] across = new double[4];
    for (int i = 0; i < segments.size(); i++) {
      project(segments.get(i), corners, along, across);
      if (cuts(i, along, across)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A joint takes every cell that it touches, so that it leaves no hole. A free end takes a cell by
   * its middle, as the end of any notch does.
   */
  private boolean cuts(int index, double[] along, double[] across) {
    double enters = Double.POSITIVE_INFINITY;
    double leaves = Double.NEGATIVE_INFINITY;
    double centre = 0;
    for (int a = 0; a < 4; a++) {
      centre += along[a] / 4;
      for (int b = 0; b < 4; b++) {
        if (across[a] <= roundOff && across[b] > roundOff) {
          double share = Math.max(0, across[a] / (across[a] - across[b]));
          double crossing = along[a] + share * (along[b] - along[a]);
          enters = Math.min(enters, crossing);
          leaves = Math.max(leaves, crossing);
        }
      }
    }
    double length = segments.get(index).getLength();
    if (leaves < -roundOff || enters > length + roundOff) {
      return false;
    }
    if (closed || (enters <= length / 2 && length / 2 < leaves)) {
      return true;
    }
    double middle = (enters + leaves) / 2;
    boolean beforeStart = index == 0 && Math.max(centre, middle) < roundOff;
    boolean pastEnd = index == segments.size() - 1 && Math.min(centre, middle) > length - roundOff;
    return !beforeStart && !pastEnd;
  }

  /** Corners in a segment's frame. Across points to the sea, or else to the left of that way. */
  private void project(LineSegment segment, double[] corners, double[] along, double[] across) {
    double dx = (segment.p1.x - segment.p0.x) / segment.getLength();
    double dy = (segment.p1.y - segment.p0.y) / segment.getLength();
    double facing = dy * seaward.x() - dx * seaward.y();
    double side =
        Math.signum(Math.abs(facing) > 1e-9 ? facing : -dx * seaward.x() - dy * seaward.y());
    for (int corner = 0; corner < 4; corner++) {
      double x = corners[3 * corner] - segment.p0.x;
      double y = corners[3 * corner + 1] - segment.p0.y;
      along[corner] = x * dx + y * dy;
      across[corner] = side * (x * dy - y * dx);
    }
  }
}
