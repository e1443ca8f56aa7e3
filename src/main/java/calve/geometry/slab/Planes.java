package calve.geometry.slab;

import calve.geometry.Meshing;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** Where the vertices of a structured mesh lie along one axis, in ascending order. */
public final class Planes {
  private static final double ROUND_OFF = 1e-9;

  private Planes() {}

  /**
   * Planes at most {@code size} apart that include each of {@code through}, unless it is within
   * {@code sliver} of an end or of another.
   */
  public static double[] horizontal(
      double from, double to, double size, double[] through, double sliver) {
    Meshing.requireWithinLimit((to - from) / size);
    DoubleArrayList planes = DoubleArrayList.of(from);
    for (double plane : Arrays.stream(through).sorted().toArray()) {
      if (plane - planes.topDouble() >= sliver && to - plane >= sliver) {
        extend(planes, plane, cells(plane - planes.topDouble(), size));
      }
    }
    extend(planes, to, cells(to - planes.topDouble(), size));
    return planes.toDoubleArray();
  }

  /** At least {@code layers} cells from base to surface, with a plane at sea level if it is cut. */
  public static double[] vertical(double base, double surface, int layers) {
    return vertical(base, surface, layers, Double.POSITIVE_INFINITY);
  }

  /** The same, with planes at most {@code spacing} apart. */
  public static double[] vertical(double base, double surface, int layers, double spacing) {
    if (!spansSeaLevel(base, surface)) {
      return even(base, surface, Math.max(layers, cells(surface - base, spacing)));
    }
    int above = layersAboveSea(surface / (surface - base), layers);
    return aboutSeaLevel(
        base,
        surface,
        Math.max(layers - above, cells(-base, spacing)),
        Math.max(above, cells(surface, spacing)));
  }

  static double[] even(double from, double to, int cells) {
    DoubleArrayList planes = DoubleArrayList.of(from);
    extend(planes, to, cells);
    return planes.toDoubleArray();
  }

  static double[] aboutSeaLevel(double base, double surface, int below, int above) {
    DoubleArrayList planes = DoubleArrayList.of(base);
    extend(planes, 0, below);
    extend(planes, surface, above);
    return planes.toDoubleArray();
  }

  static boolean spansSeaLevel(double base, double surface) {
    return Math.min(-base, surface) > ROUND_OFF * (surface - base);
  }

  /** The share of the layers that makes those above and below sea level most alike. */
  static int layersAboveSea(double freeboardFraction, int layers) {
    long nearest = Math.round(layers * freeboardFraction - ROUND_OFF);
    return (int) Math.max(1, Math.min(layers - 1L, nearest));
  }

  private static int cells(double length, double size) {
    return (int) Math.max(1, Math.ceil(length / size - ROUND_OFF));
  }

  private static void extend(DoubleArrayList planes, double to, int cells) {
    Meshing.requireWithinLimit(cells);
    double from = planes.topDouble();
    for (int i = 1; i < cells; i++) {
      planes.add(from + (to - from) * i / cells);
    }
    planes.add(to);
  }
}
