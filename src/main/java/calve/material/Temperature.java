package calve.material;

import calve.param.Range;
import calve.param.Scalars;
import calve.param.Scales;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.param.Value;
import calve.param.ValueType;
import calve.spatial.Curve;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** The temperature of the ice, in degrees Celsius. */
public sealed interface Temperature {
  Range CELSIUS = Range.between(-100, 0);

  ValueType<Temperature> TYPE =
      new ValueType<>(
          "a number from -100 to 0; { surface = -20, base = -2 }; a list [[depth, temperature],"
              + " ...] or { relative = [[0, -20], ..., [1, -2]] }; a CSV file of either; or a map",
          Temperature::read,
          Temperature::toml);

  /** Reads its maps, if it has any. */
  IceField place(Spatial.Placer maps);

  /** A file's profile is written out, so that the filled-in job does not depend on the file. */
  String toml();

  /** Whether it is one number for all the ice. */
  default boolean isUniform() {
    return false;
  }

  /** Whether it is the same on every vertical. */
  default boolean isSameEverywhere() {
    return true;
  }

  /** Linear in depth. */
  record Linear(Spatial surface, Spatial base) implements Temperature {
    @Override
    public IceField place(Spatial.Placer maps) {
      DoubleBinaryOperator top = maps.place(surface, Spatial.Measure.CELSIUS);
      DoubleBinaryOperator bottom = maps.place(base, Spatial.Measure.CELSIUS);
      return (x, y, depth, thickness) -> {
        double above = top.applyAsDouble(x, y);
        return above + depth / thickness * (bottom.applyAsDouble(x, y) - above);
      };
    }

    @Override
    public String toml() {
      ValueType<Spatial> type = Spatials.of(CELSIUS);
      return isUniform()
          ? type.write(surface)
          : "{ surface = " + type.write(surface) + ", base = " + type.write(base) + " }";
    }

    @Override
    public boolean isUniform() {
      return isSameEverywhere() && surface.equals(base);
    }

    @Override
    public boolean isSameEverywhere() {
      return surface instanceof Spatial.Uniform && base instanceof Spatial.Uniform;
    }
  }

  /** By depth below the surface: in metres or, if {@code relative}, in local thicknesses. */
  record Profile(Curve byDepth, boolean relative) implements Temperature {
    @Override
    public IceField place(Spatial.Placer maps) {
      return (x, y, depth, thickness) -> byDepth.at(relative ? depth / thickness : depth);
    }

    @Override
    public String toml() {
      return relative ? "{ relative = " + Spatials.write(byDepth) + " }" : Spatials.write(byDepth);
    }
  }

  private static Optional<Temperature> read(Value value, Scales scales) {
    ValueType<Spatial> type = Spatials.of(CELSIUS);
    Map<String, Value> entries = value instanceof Value.Table table ? table.entries() : Map.of();
    Value surface = entries.get("surface");
    Value base = entries.get("base");
    if (surface != null && base != null && entries.size() == 2) {
      return type.read(surface, scales)
          .flatMap(top -> type.read(base, scales).map(bottom -> new Linear(top, bottom)));
    }
    Value relative = entries.get("relative");
    if (value instanceof Value.Array || (relative != null && entries.size() == 1)) {
      return Spatials.curve(relative == null ? value : relative, scales, CELSIUS)
          .filter(c -> c.xs()[0] >= 0 && (relative == null || c.xs()[c.xs().length - 1] <= 1))
          .map(curve -> new Profile(curve, relative != null));
    }
    if (value instanceof Value.Text && Scalars.numeric(value).isEmpty()) {
      return read(new Value.Table(Map.of("file", value), value.place()), scales);
    }
    return type.read(value, scales).map(spatial -> allThrough(spatial, scales));
  }

  /** A file that is no map is a borehole's table. */
  private static Temperature allThrough(Spatial spatial, Scales scales) {
    if (spatial instanceof Spatial.Mapped map
        && !map.file().toString().toLowerCase(Locale.ROOT).matches(".*\\.(nc4?|tiff?|asc|h5)")
        && map.variable().isEmpty()) {
      return TemperatureFile.read(map.file(), scales.warnings()::add);
    }
    return new Linear(spatial, spatial);
  }
}
