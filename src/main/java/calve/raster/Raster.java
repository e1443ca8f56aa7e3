package calve.raster;

import calve.failure.BadInput;
import calve.text.Format;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One variable of a map, within a window: values at the centres of a regular grid's cells. */
public final class Raster {
  /** The most cells that are read from a map. */
  static final int MAX_CELLS = 16_000_000;

  /** Cells beyond the window let a front be smoothed right up to it. */
  private static final int MARGIN = 12;

  private final GridAxis x;
  private final GridAxis y;
  private final String units;
  private final double[] values;

  /** Both axes ascend, and x runs fastest through the values. */
  Raster(GridAxis x, GridAxis y, String units, double[] values) {
    this.x = x;
    this.y = y;
    this.units = units;
    this.values = values;
  }

  /**
   * Reads a window, and a few cells around it, from NetCDF, GeoTIFF or an ESRI ASCII grid.
   *
   * @param variable a NetCDF variable, or a band from "1"; empty for a file's only one
   */
  public static Raster read(Path file, String variable, Window window) {
    try (MapFile map = MapFile.open(file)) {
      return cut(file, map.layer(find(map, variable)).in(Optional.empty(), file, true), window);
    }
  }

  /** The name as the file spells it. */
  public static String find(MapFile map, String variable) {
    List<String> all = map.variables();
    List<String> alike =
        all.stream().filter(name -> variable.isEmpty() || name.equalsIgnoreCase(variable)).toList();
    if (all.contains(variable) || alike.size() == 1) {
      return all.contains(variable) ? variable : alike.get(0);
    }
    throw new BadInput(
        Format.format(
            "%s has no map called %s. Name one of those it has: %s.",
            map.path(), Format.quote(variable), Format.list(all)));
  }

  /** Reads a window of a layer in metres, and a few cells around it. */
  public static Raster cut(Path file, Layer layer, Window window) {
    GridAxis x = layer.x();
    GridAxis y = layer.y();
    requireMetres(file, x, y);
    if (!extent(x, y).overlaps(window)) {
      throw new BadInput(
          Format.format(
              "%s covers %s%s, and none of %s. Give windows and outlines in the map's metres.",
              file,
              extent(x, y).describe(),
              layer.crs().map(crs -> " in " + crs).orElse(""),
              window.describe()));
    }
    return load(file, layer, window);
  }

  /** The window must overlap the layer. */
  static Raster load(Path file, Layer layer, Window window) {
    GridAxis x = layer.x();
    GridAxis y = layer.y();
    GridAxis.Run columns = x.covering(window.xMin(), window.xMax(), MARGIN);
    GridAxis.Run rows = y.covering(window.yMin(), window.yMax(), MARGIN);
    if ((long) columns.count() * rows.count() > MAX_CELLS) {
      throw new BadInput(
          Format.format(
              "%s: %,d by %,d cells would be read, and the limit is %,d. Choose part of %s with"
                  + " geometry.window.",
              file, columns.count(), rows.count(), MAX_CELLS, extent(x, y).describe()));
    }
    double[] stored = layer.reader().read(columns, rows);
    double[] values = new double[stored.length];
    for (int j = 0; j < rows.count(); j++) {
      int row = y.step() > 0 ? j : rows.count() - 1 - j;
      for (int i = 0; i < columns.count(); i++) {
        double value = stored[row * columns.count() + (x.step() > 0 ? i : columns.count() - 1 - i)];
        values[j * columns.count() + i] = Double.isFinite(value) ? value : Double.NaN;
      }
    }
    return new Raster(x.ascending(columns), y.ascending(rows), layer.units(), values);
  }

  private static void requireMetres(Path file, GridAxis x, GridAxis y) {
    double finest = Math.min(Math.abs(x.step()), Math.abs(y.step()));
    double coarsest = Math.max(Math.abs(x.step()), Math.abs(y.step()));
    double farthest = Math.abs(x.first()) + Math.abs(y.first());
    if (!(finest >= 1 && coarsest <= Math.min(1e6, 100 * finest) && farthest < 1e9)) {
      throw new BadInput(
          Format.format(
              "%s has cells of %s by %s from x = %s, y = %s, which cannot be metres. If they are"
                  + " degrees or kilometres, project the map to metres, for example with gdalwarp.",
              file,
              Format.number(Math.abs(x.step())),
              Format.number(Math.abs(y.step())),
              Format.number(x.first()),
              Format.number(y.first())));
    }
  }

  /**
   * The bilinear value at a map position. It is NaN off the map, and where fill has a share in it.
   */
  public double at(double mapX, double mapY) {
    double i = x.index(mapX);
    double j = y.index(mapY);
    double reach = 0.5 + 1e-9;
    boolean onMap = i >= -reach && j >= -reach && i <= x.count() - 1 + reach;
    return onMap && j <= y.count() - 1 + reach ? interpolate(i, j) : Double.NaN;
  }

  /** The value of the cell that holds a map position; NaN off the map. */
  public double nearest(double mapX, double mapY) {
    double i = Math.floor(x.index(mapX) + 0.5);
    double j = Math.floor(y.index(mapY) + 0.5);
    return Double.isNaN(i + j) ? Double.NaN : cell((int) i, (int) j);
  }

  /** Bilinear, but the nearest value beside fill and zeros, so that a cliff stays a cliff. */
  double keepingEdges(double mapX, double mapY) {
    int i = (int) Math.floor(x.index(mapX));
    int j = (int) Math.floor(y.index(mapY));
    for (int corner = 0; corner < 4; corner++) {
      if (!(Math.abs(cell(i + corner % 2, j + corner / 2)) > 0)) {
        return nearest(mapX, mapY);
      }
    }
    return at(mapX, mapY);
  }

  /** Where a cell lies, for a message. */
  public String place(int cell) {
    return Format.format(
        "x = %s, y = %s m",
        Format.number(x.centre(cell % x.count())), Format.number(y.centre(cell / x.count())));
  }

  /** The variable's units as the file writes them; empty if it does not. */
  public String units() {
    return units;
  }

  /** The part of the map that was read. */
  public Window extent() {
    return extent(x, y);
  }

  public static Window extent(GridAxis x, GridAxis y) {
    return new Window(x.lowEdge(), x.highEdge(), y.lowEdge(), y.highEdge());
  }

  /** The same map, with its values carried {@code cells} cells out into the fill. */
  public Raster spread(int cells) {
    Raster spread = this;
    for (int pass = 0; pass < cells; pass++) {
      double[] next = spread.values.clone();
      for (int cell = 0; cell < next.length; cell++) {
        if (Double.isNaN(next[cell])) {
          next[cell] = spread.meanAround(cell % x.count(), cell / x.count());
        }
      }
      spread = with(next);
    }
    return spread;
  }

  public GridAxis x() {
    return x;
  }

  public GridAxis y() {
    return y;
  }

  public double[] values() {
    return values;
  }

  /** Other values on the same grid. */
  public Raster with(double[] others) {
    return new Raster(x, y, units, others);
  }

  /** The value in a cell; NaN beyond the grid. */
  public double cell(int i, int j) {
    boolean inside = i >= 0 && j >= 0 && i < x.count() && j < y.count();
    return inside ? values[j * x.count() + i] : Double.NaN;
  }

  private double interpolate(double i, double j) {
    double column = Math.max(0, Math.min(x.count() - 1, onCentre(i)));
    double row = Math.max(0, Math.min(y.count() - 1, onCentre(j)));
    double sum = 0;
    for (int corner = 0; corner < 4; corner++) {
      int a = (int) column + corner % 2;
      int b = (int) row + corner / 2;
      double weight = (1 - Math.abs(column - a)) * (1 - Math.abs(row - b));
      sum += weight > 0 ? weight * cell(a, b) : 0;
    }
    return sum;
  }

  /** Round-off must not give the fill next door a share. */
  private static double onCentre(double index) {
    return Math.abs(index - Math.rint(index)) < 1e-9 ? Math.rint(index) : index;
  }

  private double meanAround(int i, int j) {
    double sum = 0;
    double weights = 0;
    for (int around = 0; around < 9; around++) {
      double value = cell(i + around % 3 - 1, j + around / 3 - 1);
      double weight = around % 2 == 0 ? 0.25 : 1;
      sum += Double.isNaN(value) ? 0 : weight * value;
      weights += Double.isNaN(value) ? 0 : weight;
    }
    return sum / weights;
  }
}
