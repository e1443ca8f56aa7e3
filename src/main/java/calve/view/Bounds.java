package calve.view;

/** A rectangle in a view's plane, in map coordinates. */
public record Bounds(double left, double right, double bottom, double top) {
  private static final double FAR = Double.POSITIVE_INFINITY;

  public static final Bounds NONE = new Bounds(FAR, -FAR, FAR, -FAR);
  public static final Bounds ALL = new Bounds(-FAR, FAR, -FAR, FAR);

  public boolean isEmpty() {
    return left > right || bottom > top;
  }

  public double width() {
    return right - left;
  }

  public double height() {
    return top - bottom;
  }

  public Bounds with(double u, double v) {
    return with(new Bounds(u, u, v, v));
  }

  public Bounds with(Bounds other) {
    return new Bounds(
        Math.min(left, other.left),
        Math.max(right, other.right),
        Math.min(bottom, other.bottom),
        Math.max(top, other.top));
  }

  public Bounds widened(double sideways, double upward) {
    return new Bounds(left - sideways, right + sideways, bottom - upward, top + upward);
  }

  public Bounds within(Bounds other) {
    return new Bounds(
        Math.max(left, other.left),
        Math.min(right, other.right),
        Math.max(bottom, other.bottom),
        Math.min(top, other.top));
  }
}
