package calve.spatial;

import calve.text.Format;

/** A closed range of one coordinate, in metres. Either end may be infinite. */
public record Interval(double min, double max) {
  /** No limit at either end. */
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  public Interval {
    if (!(min <= max)) {
      throw new IllegalArgumentException("an interval cannot run from " + min + " to " + max);
    }
  }

  /** From the lesser of two values to the greater. */
  public static Interval between(double one, double other) {
    return new Interval(Math.min(one, other), Math.max(one, other));
  }

  public boolean contains(double value) {
    return min <= value && value <= max;
  }

  /** As in "x = 0 to 100". */
  public String describe(String name) {
    return name + " = " + Format.range(min, max);
  }

  public boolean isAll() {
    return equals(ALL);
  }

  public double length() {
    return max - min;
  }

  public Interval shifted(double by) {
    return new Interval(min + by, max + by);
  }

  public double middle() {
    return (min + max) / 2;
  }

  /** The distance to another range; zero where the two meet. */
  public double gap(Interval other) {
    return Math.max(0, Math.max(min - other.max, other.min - max));
  }

  /** The part of this range inside another, or the other's nearest end if there is none. */
  public Interval clampedTo(Interval other) {
    return new Interval(other.clamp(min), other.clamp(max));
  }

  private double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
