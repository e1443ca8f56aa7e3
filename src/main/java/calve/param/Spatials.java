package calve.param;

import calve.spatial.Curve;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** The types of values that vary from place to place. */
public final class Spatials {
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

    if (file == null
        || !Set.of("file", "variable", "crs", "units").containsAll(table.entries().keySet())) {
      return Optional.empty();
    }
    Optional<String> variable = optional(table, "variable", Scalars.NAME, scales);
    Optional<Spatial.Labels> labels =
        optional(table, "crs", Scalars.CRS, scales)
            .flatMap(
                crs ->
                    optional(table, "units", Scalars.NAME, scales)
                        .map(units -> new Spatial.Labels(crs, units)));
    Place place = table.place();
    return Scalars.FILE
        .read(file, scales)
        .map(path -> existing(path, place))
        .filter(path -> variable.isPresent() && labels.isPresent())
        .map(
            path ->
                new Spatial.Mapped(
                    path, variable.get(), labels.get(), range.min(), range.max(), place));
  }

  /** An empty text if the key is absent, and nothing if its value does not fit. */
  private static Optional<String> optional(
      Value.Table table, String key, ValueType<String> type, Scales scales) {
    Value value = table.entries().get(key);
    return value == null ? Optional.of("") : type.read(value, scales);
  }

  /** Reads [[x, value], ...] in rising x. */
  public static Optional<Curve> curve(Value value, Scales scales, Range range) {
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
    if (!map.labels().crs().isEmpty()) {
      entries.add("crs = " + TomlText.string(map.labels().crs()));
    }
    if (!map.labels().units().isEmpty()) {
      entries.add("units = " + TomlText.string(map.labels().units()));
    }
    return "{ " + String.join(", ", entries) + " }";
  }

  public static String write(Curve curve) {
    return TomlText.array(
        IntStream.range(0, curve.xs().length)
            .mapToObj(
                i ->
                    "[%s, %s]"
                        .formatted(
                            TomlText.number(curve.xs()[i]), TomlText.number(curve.values()[i]))));
  }
}
