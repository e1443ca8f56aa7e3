package calve.spatial;

/** A box with sides along the axes. In 2D its y range is the single value 0. */
public record BoundingBox(Interval x, Interval y, Interval z) {
  private static final Interval FLAT = new Interval(0, 0);

  /** The least box around points that have {@code dimension} coordinates each, z last. */
  public static BoundingBox around(double[] points, int dimension) {
    return new BoundingBox(
        range(points, dimension, 0),
        dimension == 3 ? range(points, dimension, 1) : FLAT,
        range(points, dimension, dimension - 1));
  }

  public double largestSide() {
    return Math.max(x.length(), Math.max(y.length(), z.length()));
  }

  /** Its ranges, for a message. */
  public String describe(int dimension) {
    return x.describe("x")
        + (dimension == 3 ? ", " + y.describe("y") : "")
        + ", "
        + z.describe("z")
        + " m";
  }

  private static Interval range(double[] points, int dimension, int axis) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int i = axis; i < points.length; i += dimension) {
      min = Math.min(min, points[i]);
      max = Math.max(max, points[i]);
    }
    return new Interval(min, max);
  }
}
