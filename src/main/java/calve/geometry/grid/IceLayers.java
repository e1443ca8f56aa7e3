package calve.geometry.grid;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.raster.Fill;
import calve.raster.Layer;
import calve.raster.MapFile;
import calve.raster.Raster;
import calve.raster.Window;
import calve.text.Format;
import calve.text.LengthUnit;
import calve.text.Quantity;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Which variables of a map file describe the ice, and the coordinate system to read them in. */
final class IceLayers {
  /**
   * No ice has a height beyond this, so such a value is undeclared fill. A bed may be at -999 m.
   */
  private static final double HIGHEST = 9000;

  private final MapFile map;
  private final Map<Quantity, String> heights = new EnumMap<>(Quantity.class);
  private final boolean ignoresSystem;
  private final Optional<Crs> named;
  private final Optional<Crs> crs;

  IceLayers(MapFile map, ThicknessGrid.Choices choices, List<String> notes) {
    this.map = map;
    if (!choices.variable().isEmpty() || map.variables().equals(List.of("1"))) {
      heights.put(Quantity.THICKNESS, Raster.find(map, choices.variable()));
    }
    for (Quantity height : Quantity.values()) {
      if (height.isHeight() && !heights.containsKey(height)) {
        named(height).ifPresent(name -> heights.put(height, name));
      }
    }
    if (heights.isEmpty()
        && map.variables().size() == 1
        && mayBeThickness(map.variables().get(0))) {
      heights.put(Quantity.THICKNESS, map.variables().get(0));
      notes.add(
          Format.format(
              "%s: its only map, %s, is taken for the thickness. Name it in geometry.variable if"
                  + " that is right.",
              map.path(), Format.quote(map.variables().get(0))));
    }
    ignoresSystem = choices.crs().equalsIgnoreCase(ThicknessGrid.NO_SYSTEM);
    named = Crs.parse(choices.crs());
    Layer first = layer(gridName());
    crs = named.or(() -> first.crs().filter(Crs::isProjected));
    if (named.filter(first::differsFrom).isPresent()) {
      notes.add(
          Format.format(
              "%s is brought from %s into %s, in which the job and its results are.",
              map.path(), first.crs().orElseThrow(), named.get()));
    } else if (crs.filter(system -> system.unit() != 1).isPresent()) {
      notes.add(
          Format.format(
              "%s has coordinates in units of %s m. They are converted: the job and its results are"
                  + " in metres.",
              map.path(), Format.measure(crs.get().unit())));
    }
  }

  Path file() {
    return map.path();
  }

  Optional<Crs> crs() {
    return crs;
  }

  /** The variables of the thickness and the elevations that the file has. */
  Map<Quantity, String> heights() {
    return heights;
  }

  /** The height whose grid the others must share. */
  String gridName() {
    boolean hasUnderside = heights.containsKey(Quantity.BASE) || heights.containsKey(Quantity.BED);
    String name =
        heights.getOrDefault(
            Quantity.THICKNESS, hasUnderside ? heights.get(Quantity.SURFACE) : null);
    if (name == null) {
      throw new BadInput(
          Format.format(
              "%s has no thickness, nor a surface with a base or a bed. Its maps are %s; if one is"
                  + " the thickness, name it in geometry.variable.",
              map.path(), Format.list(map.variables())));
    }
    return name;
  }

  /** The variable of this name, in any case. */
  Optional<String> find(String name) {
    return map.variables().stream().filter(name::equalsIgnoreCase).findFirst();
  }

  /** A variable as the file has it. One that names no system is in that of the first height. */
  Layer layer(String name) {
    Layer layer = map.layer(name);
    if (ignoresSystem) {
      return layer.labelled(layer.crs().filter(Crs::isGeographic));
    } else if (layer.crs().isPresent()) {
      return layer;
    }
    Optional<Crs> shared = name.equals(gridName()) ? Optional.empty() : map.layer(gridName()).crs();
    return shared.isPresent() ? layer.labelled(shared) : layer.inUnitsOf(named);
  }

  /** The codes of a mask. */
  Raster codes(String name, Window window) {
    return Raster.cut(file(), layer(name).in(crs, file(), false), window);
  }

  /** A height, in metres. */
  Raster metres(String name, Window window) {
    Layer layer = layer(name);
    double scale =
        metresIn(layer.units())
            .orElseThrow(
                () ->
                    new BadInput(
                        Format.format(
                            "%s: %s is in %s. Give it in m or km.",
                            file(), Format.quote(name), Format.quote(layer.units()))));
    Layer converted =
        layer.map(
            value ->
                Math.abs(scale * value) < HIGHEST && !Fill.isUsual(value)
                    ? scale * value
                    : Double.NaN);
    return Raster.cut(file(), converted.in(crs, file(), true), window);
  }

  private static OptionalDouble metresIn(String units) {
    String bare = units.replaceFirst("(?i)[ _]*\\(?(of[ _])?(ice|above|relative).*", "");
    return LengthUnit.metres(units.isEmpty() ? "m" : bare);
  }

  private boolean mayBeThickness(String name) {
    return Quantity.guessed(name).orElse(Quantity.THICKNESS) == Quantity.THICKNESS
        && metresIn(map.layer(name).units()).isPresent();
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
}
