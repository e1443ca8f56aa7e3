package calve.raster;

import calve.failure.BadInput;
import calve.text.Format;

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
          Format.format(
              "geometry.window.%s runs from %s. Give the smaller value first.",
              axis, Format.range(from, to)));
    }
  }

  public boolean overlaps(Window other) {
    return xMin < other.xMax && other.xMin < xMax && yMin < other.yMax && other.yMin < yMax;
  }

  /** The part that another window, which overlaps this one, also covers. */
  public Window within(Window other) {
    return new Window(
        Math.max(xMin, other.xMin),
        Math.min(xMax, other.xMax),
        Math.max(yMin, other.yMin),
        Math.min(yMax, other.yMax));
  }

  /** Whether any of a map's cell lies in the window. */
  public boolean touches(Raster map, int cell) {
    double x = map.x().centre(cell % map.x().count());
    double y = map.y().centre(cell / map.x().count());
    return Math.max(xMin - x, x - xMax) < map.x().step() / 2
        && Math.max(yMin - y, y - yMax) < map.y().step() / 2;
  }

  public String describe() {
    return "x = " + Format.range(xMin, xMax) + ", y = " + Format.range(yMin, yMax);
  }
}
