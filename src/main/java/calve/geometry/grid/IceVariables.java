package calve.geometry.grid;

import calve.failure.BadInput;
import calve.geometry.Flotation;
import calve.geometry.IceColumn;
import calve.raster.MapFile;
import calve.raster.MapFile.Flag;
import calve.raster.MapFile.Layer;
import calve.raster.Raster;
import calve.raster.Window;
import calve.text.Format;
import calve.text.LengthUnit;
import calve.text.Quantity;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the ice in a map file: its thickness and base, from whichever variables it has. */
final class IceVariables {
  private static final List<Flag> BEDMACHINE_MASK =
      List.of(new Flag(0, "ocean"), new Flag(1, "ice_free_land"));

  private final MapFile map;
  private final Window window;
  private final Map<Quantity, Raster> heights = new EnumMap<>(Quantity.class);
  private final Raster thickness;
  private final Raster base;

  /** {@code variable} holds the thickness; if it is empty, the usual names are looked for. */
  IceVariables(
      MapFile map, String variable, Window window, Flotation flotation, List<String> notes) {
    this.map = map;
    this.window = window;
    if (!variable.isEmpty() || map.variables().equals(List.of("1"))) {
      heights.put(Quantity.THICKNESS, metres(Raster.find(map, variable)));
    }
    for (Quantity height :
        List.of(Quantity.THICKNESS, Quantity.SURFACE, Quantity.BASE, Quantity.BED)) {
      if (!heights.containsKey(height)) {
        named(height).ifPresent(name -> heights.put(height, metres(name)));
      }
    }
    Raster grid = grid();
    heights.values().forEach(other -> requireSameGrid(grid, other));
    thickness = grid.with(new double[grid.values().length]);
    base = grid.with(new double[grid.values().length]);
    for (int cell = 0; cell < grid.values().length; cell++) {
      int at = cell;
      IceColumn ice = IceColumn.from(quantity -> height(quantity, at), flotation);
      thickness.values()[cell] = ice.thickness() > 0 ? ice.thickness() : Double.NaN;
      base.values()[cell] = ice.base();
    }
    map.variables().stream()
        .filter("mask"::equalsIgnoreCase)
        .findFirst()
        .ifPresent(mask -> applyMask(map.layer(mask), notes));
  }

  /** NaN where there is no ice. */
  Raster thickness() {
    return thickness;
  }

  Raster base() {
    return base;
  }

  Optional<Raster> bed() {
    return Optional.ofNullable(heights.get(Quantity.BED));
  }

  private Optional<String> named(Quantity quantity) {
    List<String> names =
        map.variables().stream()
            .filter(name -> Quantity.named(name).equals(Optional.of(quantity)))
            .toList();
    if (names.size() > 1 && !names.contains(quantity.label())) {
      throw new BadInput(
          Format.format(
              "%s: each of %s could be the %s. %s",
              map.path(),
              Format.list(names),
              quantity.label(),
              quantity == Quantity.THICKNESS ? "Choose with geometry.variable." : "Rename one."));
    }
    return names.size() > 1 ? Optional.of(quantity.label()) : names.stream().findFirst();
  }

  private Raster grid() {
    boolean hasUnderside = heights.containsKey(Quantity.BASE) || heights.containsKey(Quantity.BED);
    Raster grid =
        heights.getOrDefault(
            Quantity.THICKNESS, hasUnderside ? heights.get(Quantity.SURFACE) : null);
    if (grid == null) {
      throw new BadInput(
          Format.format(
              "%s has no thickness, nor a surface with a base or a bed. Its maps are %s; if one is"
                  + " the thickness, name it in geometry.variable.",
              map.path(), Format.list(map.variables())));
    }
    return grid;
  }

  private Raster metres(String name) {
    Raster raster = Raster.cut(map.path(), map.layer(name), window);
    double scale =
        LengthUnit.metres(raster.units().isEmpty() ? "m" : raster.units())
            .orElseThrow(
                () ->
                    new BadInput(
                        Format.format(
                            "%s: %s is in %s. Give it in m or km.",
                            map.path(), Format.quote(name), Format.quote(raster.units()))));
    // A bed may well lie at -999 m, so only what no height can be is taken for undeclared fill.
    return raster.with(
        Arrays.stream(raster.values())
            .map(value -> Math.abs(scale * value) < 9000 ? scale * value : Double.NaN)
            .toArray());
  }

  private double height(Quantity quantity, int cell) {
    Raster raster = heights.get(quantity);
    return raster == null ? Double.NaN : raster.values()[cell];
  }

  private void requireSameGrid(Raster one, Raster other) {
    if (!one.x().equals(other.x()) || !one.y().equals(other.y())) {
      throw new BadInput(map.path() + " has its variables on different grids. Put them on one.");
    }
  }

  private void applyMask(Layer layer, List<String> notes) {
    Raster mask = Raster.cut(map.path(), layer, window);
    requireSameGrid(thickness, mask);
    double highest = Arrays.stream(mask.values()).filter(Double::isFinite).max().orElse(0);
    if (layer.flags().isEmpty() && (highest < 2 || highest > 4)) {
      notes.add(map.path() + ": its mask has no flag_meanings, and is ignored.");
      return;
    }
    for (Flag flag : layer.flags().isEmpty() ? BEDMACHINE_MASK : layer.flags()) {
      String meaning = flag.meaning().toLowerCase(Locale.ROOT);
      boolean isBare =
          meaning.matches(".*(ice.?free|no.?ice).*")
              || (meaning.matches(".*(ocean|sea|land|rock).*") && !meaning.contains("ice"));
      for (int cell = 0; isBare && cell < mask.values().length; cell++) {
        if (mask.values()[cell] == flag.value()) {
          thickness.values()[cell] = Double.NaN;
        }
      }
    }
  }
}
