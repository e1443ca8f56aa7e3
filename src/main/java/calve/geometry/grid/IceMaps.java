package calve.geometry.grid;

import calve.geometry.Bed;
import calve.geometry.Flotation;
import calve.raster.GridAxis;
import calve.raster.MapFile;
import calve.raster.MapTiles;
import calve.raster.Raster;
import calve.raster.Window;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The thickness, the base and any bed of a {@link ThicknessGrid}, carried a little beyond its ice.
 */
final class IceMaps {
  /** A smoothed front, and the chords that follow it, stay within this many cells of the ice. */
  private static final int REACH = 4;

  private static final int THICKNESS = 0;
  private static final int BASE = 1;
  private static final int BED = 2;

  private final Path file;
  private final ThicknessGrid.Choices choices;
  private final Flotation flotation;
  private final GridAxis x;
  private final GridAxis y;

  /** Which cells the mask and the clearing of slivers have left, since no tile could tell alone. */
  private final BitSet isIce = new BitSet();

  private final boolean hasBed;
  private final MapTiles tiles;

  /** {@code ice} is the thickness of the {@code variables} that is left. */
  IceMaps(
      Path file,
      ThicknessGrid.Choices choices,
      Flotation flotation,
      IceVariables variables,
      Raster ice) {
    this.file = file;
    this.choices = choices;
    this.flotation = flotation;
    x = ice.x();
    y = ice.y();
    for (int cell = 0; cell < ice.values().length; cell++) {
      isIce.set(cell, ice.values()[cell] > 0);
    }
    hasBed = variables.bed().isPresent();
    tiles = new MapTiles(List.of(file), layers(variables, ice), this::read);
  }

  double thickness(double mapX, double mapY) {
    return tiles.at(THICKNESS, mapX, mapY);
  }

  double base(double mapX, double mapY) {
    return tiles.at(BASE, mapX, mapY);
  }

  Optional<Bed> bed() {
    return hasBed ? Optional.of((mapX, mapY) -> tiles.at(BED, mapX, mapY)) : Optional.empty();
  }

  void keepWithin(Window part) {
    tiles.keepWithin(part);
  }

  private List<Raster> read(Window part) {
    List<String> alreadySaid = new ArrayList<>();
    try (MapFile map = MapFile.open(file)) {
      var variables =
          new IceVariables(
              new IceLayers(map, choices, alreadySaid),
              ThicknessGrid.Mask.NONE,
              part,
              flotation,
              alreadySaid);
      Raster all = variables.thickness();
      int firstColumn = (int) Math.round((all.x().first() - x.first()) / x.step());
      int firstRow = (int) Math.round((all.y().first() - y.first()) / y.step());
      int columns = all.x().count();
      return layers(
          variables,
          all.with(
              IntStream.range(0, all.values().length)
                  .mapToDouble(
                      cell ->
                          isIce(firstColumn + cell % columns, firstRow + cell / columns)
                              ? all.values()[cell]
                              : Double.NaN)
                  .toArray()));
    }
  }

  private boolean isIce(int column, int row) {
    return column >= 0 && row >= 0 && column < x.count() && isIce.get(row * x.count() + column);
  }

  private List<Raster> layers(IceVariables variables, Raster ice) {
    double[] base = new double[ice.values().length];
    Arrays.setAll(
        base,
        cell -> {
          double underside =
              choices.afloat()
                  ? flotation.base(ice.values()[cell])
                  : variables.base().values()[cell];
          return ice.values()[cell] > 0 ? underside : Double.NaN;
        });
    return Stream.concat(
            Stream.of(ice.spread(REACH), ice.with(base).spread(REACH)), variables.bed().stream())
        .toList();
  }
}
