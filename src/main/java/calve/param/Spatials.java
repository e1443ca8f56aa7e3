package calve.param;

import calve.job.Temperature;
import calve.job.TemperatureFile;
import calve.spatial.Curve;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The types of values that vary from place to place. */
public final class Spatials {
  public static final Range CELSIUS = Range.between(-100, 0);

  public static final ValueType<Temperature> TEMPERATURE =
      new ValueType<>(
          "a number from -100 to 0; { surface = -20, base = -2 }; a list [[depth, temperature],"
              + " ...] or { relative = [[0, -20], ..., [1, -2]] }; a CSV file of either; or a map",
          Spatials::temperature,
          Spatials::write);

  private Spatials() {}

  public static ValueType<Spatial> of(Range range) {
    return new ValueType<>(
        "a number"
            + range.words()
            + ", a list [[x, value], ...] in rising x, or a map { file = \"a.nc\", variable = \"a\""
            + " }",
        (value, scales) -> spatial(value, scales, range),
        Spatials::write);
  }

  /** A file that must exist. */
  public static Path existing(Path file, Place place) {
    if (!Files.isRegularFile(file)) {
      throw place.error(
          "there is no file " + file + ". Correct the path; it is relative to the job file.");
    }
    return file;
  }

  private static Optional<Spatial> spatial(Value value, Scales scales, Range range) {
    if (value instanceof Value.Array) {
      return curve(value, scales, range).map(Spatial.AlongX::new);
    }
    if (value instanceof Value.Table table) {
      return mapped(table, scales, range);
    }
    return Scalars.numeric(value).filter(range::contains).map(Spatial.Uniform::new);
  }

  private static Optional<Spatial> mapped(Value.Table table, Scales scales, Range range) {
    Value file = table.entries().get("file");
    Value name = table.entries().get("variable");
    if (file == null || !Set.of("file", "variable").containsAll(table.entries().keySet())) {
      return Optional.empty();
    }
    Optional<String> variable = name == null ? Optional.of("") : Scalars.NAME.read(name, scales);
    Place place = table.place();
    return Scalars.FILE
        .read(file, scales)
        .map(path -> existing(path, place))
        .flatMap(
            path ->
                variable.map(v -> new Spatial.Mapped(path, v, range.min(), range.max(), place)));
  }

  private static Optional<Curve> curve(Value value, Scales scales, Range range) {
    List<Value> rows = value instanceof Value.Array array ? array.items() : List.of();
    double[] xs = new double[rows.size()];
    double[] values = new double[rows.size()];
    for (int i = 0; i < xs.length; i++) {
      if (!(rows.get(i) instanceof Value.Array pair) || pair.items().size() != 2) {
        return Optional.empty();
      }
      xs[i] = Scalars.metres(pair.items().get(0), scales).orElse(Double.NaN);
      values[i] = Scalars.numeric(pair.items().get(1)).orElse(Double.NaN);
      if (!Double.isFinite(xs[i]) || !range.contains(values[i]) || (i > 0 && xs[i] <= xs[i - 1])) {
        return Optional.empty();
      }
    }
    return xs.length == 0 ? Optional.empty() : Optional.of(new Curve(xs, values));
  }

  private static Optional<Temperature> temperature(Value value, Scales scales) {
    Map<String, Value> entries = value instanceof Value.Table table ? table.entries() : Map.of();
    Value surface = entries.get("surface");
    Value base = entries.get("base");
    if (surface != null && base != null && entries.size() == 2) {
      return spatial(surface, scales, CELSIUS)
          .flatMap(top -> spatial(base, scales, CELSIUS).map(b -> new Temperature.Linear(top, b)));
    }
    Value relative = entries.get("relative");
    if (value instanceof Value.Array || (relative != null && entries.size() == 1)) {
      return curve(relative == null ? value : relative, scales, CELSIUS)
          .filter(c -> c.xs()[0] >= 0 && (relative == null || c.xs()[c.xs().length - 1] <= 1))
          .map(curve -> new Temperature.Profile(curve, relative != null));
    }
    if (value instanceof Value.Text && Scalars.numeric(value).isEmpty()) {
      return temperature(new Value.Table(Map.of("file", value), value.place()), scales);
    }
    return spatial(value, scales, CELSIUS).map(Spatials::allThrough);
  }

  private static Temperature allThrough(Spatial spatial) {
    if (spatial instanceof Spatial.Mapped map
        && !map.file().toString().toLowerCase(Locale.ROOT).matches(".*\\.(nc4?|tiff?|asc|h5)")
        && map.variable().isEmpty()) {
      return TemperatureFile.read(map.file());
    }
    return new Temperature.Linear(spatial, spatial);
  }

  /** A file's profile is written out, so that the filled-in job does not depend on the file. */
  private static String write(Temperature temperature) {
    if (temperature instanceof Temperature.Profile profile) {
      String list = write(profile.byDepth());
      return profile.relative() ? "{ relative = " + list + " }" : list;
    }
    Temperature.Linear linear = (Temperature.Linear) temperature;
    return linear.surface() instanceof Spatial.Uniform && linear.surface().equals(linear.base())
        ? write(linear.surface())
        : "{ surface = " + write(linear.surface()) + ", base = " + write(linear.base()) + " }";
  }

  private static String write(Spatial spatial) {
    if (spatial instanceof Spatial.Uniform uniform) {
      return TomlText.number(uniform.value());
    } else if (spatial instanceof Spatial.AlongX along) {
      return write(along.curve());
    }
    Spatial.Mapped map = (Spatial.Mapped) spatial;
    List<String> entries = new ArrayList<>(List.of("file = " + Scalars.FILE.write(map.file())));
    if (!map.variable().isEmpty()) {
      entries.add("variable = " + TomlText.string(map.variable()));
    }
    return "{ " + String.join(", ", entries) + " }";
  }

  private static String write(Curve curve) {
    return TomlText.array(
        IntStream.range(0, curve.xs().length)
            .mapToObj(
                i ->
                    "[%s, %s]"
                        .formatted(
                            TomlText.number(curve.xs()[i]), TomlText.number(curve.values()[i]))));
  }
}
