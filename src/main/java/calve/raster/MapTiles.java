package calve.raster;

import calve.failure.StorageFailure;
import calve.text.Format;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Rasters of one place, of which a rank keeps only what lies under its own part of the ice. A large
 * map is read again in tiles as they are asked for. A position always falls in the same tile, so
 * every rank gets the same value there.
 */
public final class MapTiles {
  /** A map of up to this many cells is kept whole. */
  private static final int MOST_WHOLE = 1 << 20;

  /** In cells. With the margin of a {@link Raster}, the apron is as far as any map is spread. */
  private static final int SIDE = 256;

  private static final int APRON = 12;

  private final List<Path> files;
  private final List<Long> stamps;
  private final Function<Window, List<Raster>> reader;
  private final Window extent;
  private final boolean isWhole;
  private final GridAxis columns;
  private final GridAxis rows;
  private final Int2ObjectOpenHashMap<List<Raster>> tiles = new Int2ObjectOpenHashMap<>();

  /**
   * @param whole the rasters, as they were read from the files and checked
   * @param reader makes the same for a part of them
   */
  public MapTiles(List<Path> files, List<Raster> whole, Function<Window, List<Raster>> reader) {
    this.files = files;
    this.reader = reader;
    stamps = stamps();
    Raster first = whole.get(0);
    extent = first.extent();
    isWhole =
        first.values().length <= MOST_WHOLE
            || files.stream().anyMatch(MapFile::isText)
            || !whole.stream().allMatch(raster -> raster.extent().equals(extent));
    columns = tiled(first.x());
    rows = tiled(first.y());
    if (isWhole) {
      tiles.put(0, whole);
    }
  }

  /** As {@link Raster#at}, in one of the rasters. */
  public double at(int layer, double x, double y) {
    int index = isWhole ? 0 : tile(rows, y) * columns.count() + tile(columns, x);
    if (!tiles.containsKey(index)) {
      tiles.put(index, read(index));
    }
    return tiles.get(index).get(layer).at(x, y);
  }

  /** Lets go of the tiles that a part of the map does not need. */
  public void keepWithin(Window part) {
    tiles.keySet().removeIf((int index) -> !isWhole && !around(index).overlaps(part));
  }

  /** The values that it holds now. */
  long size() {
    return tiles.values().stream()
        .flatMap(List::stream)
        .mapToLong(raster -> raster.values().length)
        .sum();
  }

  private List<Raster> read(int index) {
    if (!stamps().equals(stamps)) {
      throw new StorageFailure(
          Format.format(
              "%s has changed while the run was reading it. Put it back, and resume.",
              files.get(0)));
    }
    return reader.apply(around(index).within(extent));
  }

  private Window around(int index) {
    double reach = 0.5 + (double) APRON / SIDE;
    double x = columns.centre(index % columns.count());
    double y = rows.centre(index / columns.count());
    return new Window(
        x - reach * columns.step(),
        x + reach * columns.step(),
        y - reach * rows.step(),
        y + reach * rows.step());
  }

  private List<Long> stamps() {
    return files.stream()
        .map(Path::toFile)
        .flatMap(file -> Stream.of(file.length(), file.lastModified()))
        .toList();
  }

  private static GridAxis tiled(GridAxis cells) {
    return new GridAxis(
        cells.lowEdge() + SIDE * cells.step() / 2,
        SIDE * cells.step(),
        (cells.count() + SIDE - 1) / SIDE);
  }

  private static int tile(GridAxis axis, double position) {
    return (int) Math.max(0, Math.min(axis.count() - 1, Math.round(axis.index(position))));
  }
}
