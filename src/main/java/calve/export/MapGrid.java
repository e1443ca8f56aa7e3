package calve.export;

import calve.failure.BadInput;
import calve.spatial.Interval;
import calve.text.Format;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Square cells over the ice. A section has one row, at y = 0.
 *
 * @param west with south, the outer edges of the first cell
 */
record MapGrid(double west, double south, double cell, int columns, int rows) {
  private static final int MOST_CELLS = 4_000_000;

  /** About how many cells lie along the longer side, unless the user says otherwise. */
  private static final int USUAL = 500;

  /** Edges lie at multiples of the cell, so that the maps of different runs line up. */
  static MapGrid over(Interval x, Interval y, boolean isSection, OptionalDouble wanted) {
    double cell = wanted.orElseGet(() -> round(Math.max(x.length(), y.length()) / USUAL));
    double west = cell * Math.floor(x.min() / cell);
    double south = isSection ? -cell / 2 : cell * Math.floor(y.min() / cell);
    // Readers take the size of a cell from two centres.
    double columns = Math.max(2, Math.ceil((x.max() - west) / cell));
    double rows = isSection ? 1 : Math.max(2, Math.ceil((y.max() - south) / cell));
    if (columns * rows > MOST_CELLS) {
      throw new BadInput(
          Format.format(
              "The maps would have %,.0f by %,.0f cells, and the limit is %,d. Raise --cell, or"
                  + " choose a --window.",
              columns, rows, MOST_CELLS));
    }
    return new MapGrid(west, south, cell, (int) columns, (int) rows);
  }

  /** The least of 1, 2, 5, 10 and so on that reaches a length. */
  private static double round(double length) {
    double decade = Math.pow(10, Math.floor(Math.log10(length)));
    return decade
        * DoubleStream.of(1, 2, 5).filter(multiple -> multiple * decade >= length).min().orElse(10);
  }

  int size() {
    return columns * rows;
  }

  double[] xs() {
    return IntStream.range(0, columns).mapToDouble(i -> west + (i + 0.5) * cell).toArray();
  }

  double[] ys() {
    return IntStream.range(0, rows).mapToDouble(j -> south + (j + 0.5) * cell).toArray();
  }
}
