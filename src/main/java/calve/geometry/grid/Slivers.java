package calve.geometry.grid;

import calve.raster.Raster;
import calve.raster.Window;
import calve.text.Format;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Clears a thickness map of what a mesh cannot follow: thin cells and threads. */
final class Slivers {
  /** Thinner ice than this share of the median is a cell that the front only clips, or melange. */
  private static final double THINNEST = 0.1;

  private final Raster map;
  private final Window window;
  private final int columns;

  private Slivers(Raster thickness, Window window) {
    this.map = thickness.with(thickness.values().clone());
    this.window = window;
    columns = map.x().count();
  }

  /** The cleared map. Notes count only what lies within the window. */
  static Raster clear(Path file, Raster thickness, Window window, List<String> notes) {
    Slivers slivers = new Slivers(thickness, window);
    double[] values = slivers.map.values();
    double[] sorted =
        slivers
            .cells(cell -> values[cell] > 0 && slivers.isInWindow(cell))
            .mapToDouble(cell -> values[cell])
            .sorted()
            .toArray();
    double least = sorted.length == 0 ? 0 : THINNEST * sorted[sorted.length / 2];
    long thin = slivers.drop(cell -> values[cell] < least);
    long narrow = slivers.drop(cell -> values[cell] > 0 && !slivers.isInSquareOfIce(cell));
    if (thin + narrow > 0) {
      notes.add(
          Format.format(
              "%s: slivers are dropped: %d cells thinner than %.1f m, and %d in strips one cell"
                  + " wide.",
              file, thin, least, narrow));
    }
    return slivers.map;
  }

  private long drop(IntPredicate isSliver) {
    int[] slivers = cells(isSliver).toArray();
    Arrays.stream(slivers).forEach(cell -> map.values()[cell] = Double.NaN);
    return Arrays.stream(slivers).filter(this::isInWindow).count();
  }

  /** The ice is taken to go on beyond the map's edge. */
  private boolean isInSquareOfIce(int cell) {
    int i = cell % columns;
    int j = cell / columns;
    for (int corner = 0; corner < 4; corner++) {
      int a = Math.max(0, Math.min(columns - 1, i + 2 * (corner % 2) - 1));
      int b = Math.max(0, Math.min(map.y().count() - 1, j + 2 * (corner / 2) - 1));
      if (map.cell(a, j) > 0 && map.cell(i, b) > 0 && map.cell(a, b) > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean isInWindow(int cell) {
    return window.touches(map, cell);
  }

  private IntStream cells(IntPredicate chosen) {
    return IntStream.range(0, map.values().length).filter(chosen);
  }
}
