package calve.geometry;

import calve.failure.BadInput;

/** The part of a map to use, in map coordinates; a side that is open is infinite. */
public record Window(double xMin, double xMax, double yMin, double yMax) {
  /** The whole map. */
  public static final Window ALL =
      new Window(
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY);

  public Window {
    requireOrdered("x", xMin, xMax);
    requireOrdered("y", yMin, yMax);
  }

  private static void requireOrdered(String axis, double from, double to) {
    if (!(from < to)) {
      throw new BadInput(
          Words.format(
              "geometry.window.%s runs from %s. Give the smaller value first.",
              axis, Words.range(from, to)));
    }
  }

  String describe() {
    return "x = " + Words.range(xMin, xMax) + ", y = " + Words.range(yMin, yMax);
  }
}
