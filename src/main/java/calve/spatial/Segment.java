package calve.spatial;

/** A straight line between two points of the horizontal plane, which may coincide. */
public record Segment(double x0, double y0, double x1, double y1) {
  /** The same segment whichever end is given first. */
  public static Segment between(double xA, double yA, double xB, double yB) {
    boolean inOrder = xA < xB || (xA == xB && yA <= yB);
    return inOrder ? new Segment(xA, yA, xB, yB) : new Segment(xB, yB, xA, yA);
  }

  public double length() {
    return Math.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0));
  }

  double distance(double x, double y) {
    double dx = x1 - x0;
    double dy = y1 - y0;
    double square = dx * dx + dy * dy;
    double share = square == 0 ? 0 : ((x - x0) * dx + (y - y0) * dy) / square;
    share = Math.max(0, Math.min(1, share));
    double offX = x0 + share * dx - x;
    double offY = y0 + share * dy - y;
    return Math.sqrt(offX * offX + offY * offY);
  }

  /** The least distance to the rectangle x by y. */
  double distance(Interval x, Interval y) {
    if (crosses(x, y)) {
      return 0;
    }
    double ends =
        Math.min(
            Math.hypot(x0 - x.clamp(x0), y0 - y.clamp(y0)),
            Math.hypot(x1 - x.clamp(x1), y1 - y.clamp(y1)));
    double lower = Math.min(distance(x.min(), y.min()), distance(x.max(), y.min()));
    double upper = Math.min(distance(x.min(), y.max()), distance(x.max(), y.max()));
    return Math.min(ends, Math.min(lower, upper));
  }

  /** Two convex shapes meet unless the normal of one of their sides separates them. */
  private boolean crosses(Interval x, Interval y) {
    if (Math.max(x0, x1) < x.min()
        || Math.min(x0, x1) > x.max()
        || Math.max(y0, y1) < y.min()
        || Math.min(y0, y1) > y.max()) {
      return false;
    }
    double dx = x1 - x0;
    double dy = y1 - y0;
    double offset = dy * (x.middle() - x0) - dx * (y.middle() - y0);
    return 2 * Math.abs(offset) <= Math.abs(dy) * x.length() + Math.abs(dx) * y.length();
  }
}
