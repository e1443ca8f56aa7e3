package calve.view;

/**
 * Triangles or line segments in a plane. Rank 0 has them all, and the other ranks none.
 *
 * @param points four numbers a point: its map coordinates to the right and upward, and its two
 *     values
 * @param corners {@code cornerCount} points for each element
 * @param values one for each element
 * @param thinned whether small elements were merged; what merges takes the greatest value
 */
public record View(
    Plane plane,
    double[] points,
    int cornerCount,
    int[] corners,
    double[] values,
    boolean thinned) {
  public static final int POINT_WIDTH = 4;

  public int pointCount() {
    return points.length / POINT_WIDTH;
  }

  public int elementCount() {
    return values.length;
  }

  public double right(int point) {
    return points[POINT_WIDTH * point];
  }

  public double up(int point) {
    return points[POINT_WIDTH * point + 1];
  }

  public double value(int point) {
    return points[POINT_WIDTH * point + 2];
  }

  public double secondValue(int point) {
    return points[POINT_WIDTH * point + 3];
  }

  /** Of a triangle; positive if its corners run anticlockwise. */
  public double area(int element) {
    int a = corners[3 * element];
    int b = corners[3 * element + 1];
    int c = corners[3 * element + 2];
    return ((right(b) - right(a)) * (up(c) - up(a)) - (up(b) - up(a)) * (right(c) - right(a))) / 2;
  }

  public Bounds bounds() {
    Bounds bounds = Bounds.NONE;
    for (int point = 0; point < pointCount(); point++) {
      bounds = bounds.with(right(point), up(point));
    }
    return bounds;
  }
}
