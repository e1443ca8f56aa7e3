package calve.job;

import calve.fracture.notches.Notch;
import calve.geometry.grid.GeoJson;
import calve.param.Range;
import calve.param.Scalars;
import calve.param.Scales;
import calve.param.TomlText;
import calve.param.Value;
import calve.param.ValueType;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The types of values that describe places and directions: ranges, vectors, points and traces. */
final class Shapes {
  /** Where a probe is; the last coordinate is NaN unless the level is given as a number. */
  record Position(double[] coordinates, Probe.Level level) {}

  static final ValueType<Interval> RANGE =
      new ValueType<>(
          "a range [low, high] of lengths; -inf or inf leaves an end open",
          (value, scales) ->
              items(value, item -> Scalars.metres(item, scales))
                  .filter(ends -> ends.size() == 2 && ends.get(0) < ends.get(1))
                  .map(ends -> new Interval(ends.get(0), ends.get(1))),
          range -> numbers(range.min(), range.max()));

  static final ValueType<double[]> VECTOR =
      new ValueType<>(
          "[x, z] in 2D or [x, y, z] in 3D; nan leaves a component free, but not all",
          (value, scales) ->
              items(value, Shapes::component)
                  .filter(parts -> parts.size() == scales.dimension())
                  .filter(parts -> parts.stream().anyMatch(Double::isFinite))
                  .map(Shapes::toArray),
          Shapes::numbers);

  static final ValueType<Position> POSITION =
      new ValueType<>(
          "[x, z] in 2D or [x, y, z] in 3D; z may be \"surface\" or \"base\"",
          Shapes::position,
          Shapes::write);

  static final ValueType<Double> DEPTH =
      new ValueType<>(
          "a length above 0, as a number or in thicknesses (\"0.1 H\"), or \"through\"",
          (value, scales) ->
              value.isWord("through")
                  ? Optional.of(Notch.THROUGH)
                  : Scalars.metres(value, scales).filter(Range.POSITIVE::contains),
          depth -> depth == Notch.THROUGH ? "\"through\"" : TomlText.number(depth));

  /** A file's lines are written out as points, so that the filled-in job does not depend on it. */
  static final ValueType<List<Notch.Trace>> TRACE =
      new ValueType<>(
          "a list of two or more different points, [[x, y], [x, y], ...], or a GeoJSON file",
          (value, scales) ->
              trace(value, scales)
                  .map(List::of)
                  .or(() -> items(value, item -> trace(item, scales)))
                  .or(() -> Scalars.FILE.read(value, scales).map(GeoJson::traces))
                  .filter(traces -> !traces.isEmpty()),
          traces ->
              traces.size() == 1
                  ? written(traces.get(0))
                  : TomlText.array(traces.stream().map(Shapes::written)));

  private Shapes() {}

  private static Optional<Notch.Trace> trace(Value value, Scales scales) {
    return items(value, item -> point(item, scales))
        .filter(points -> points.stream().distinct().count() > 1)
        .map(Notch.Trace::new);
  }

  private static String written(Notch.Trace trace) {
    return TomlText.array(trace.points().stream().map(point -> numbers(point.x(), point.y())));
  }

  private static Optional<Double> component(Value value) {
    return value.isWord("nan")
        ? Optional.of(Double.NaN)
        : Scalars.numeric(value).filter(number -> !number.isInfinite());
  }

  private static Optional<Double> coordinate(Value value, Scales scales) {
    return Scalars.metres(value, scales).filter(Double::isFinite);
  }

  private static Optional<MapPoint> point(Value value, Scales scales) {
    return items(value, item -> coordinate(item, scales))
        .filter(parts -> parts.size() == 2)
        .map(parts -> new MapPoint(parts.get(0), parts.get(1)));
  }

  private static Optional<Position> position(Value value, Scales scales) {
    if (!(value instanceof Value.Array array) || array.items().size() != scales.dimension()) {
      return Optional.empty();
    }
    int last = scales.dimension() - 1;
    Value z = array.items().get(last);
    Probe.Level level =
        z.isWord("surface")
            ? Probe.Level.SURFACE
            : z.isWord("base") ? Probe.Level.BASE : Probe.Level.GIVEN;
    double[] coordinates = new double[last + 1];
    for (int axis = 0; axis <= last; axis++) {
      coordinates[axis] = coordinate(array.items().get(axis), scales).orElse(Double.NaN);
      if (Double.isNaN(coordinates[axis]) && (axis < last || level == Probe.Level.GIVEN)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Position(coordinates, level));
  }

  private static String write(Position position) {
    String level = TomlText.string(Scalars.word(position.level()));
    return TomlText.array(
        Arrays.stream(position.coordinates())
            .mapToObj(number -> Double.isNaN(number) ? level : TomlText.number(number)));
  }

  /** Every item of an array, if all can be read. */
  private static <T> Optional<List<T>> items(Value value, Function<Value, Optional<T>> reader) {
    if (!(value instanceof Value.Array array)) {
      return Optional.empty();
    }
    List<T> items = new ArrayList<>();
    array.items().forEach(item -> reader.apply(item).ifPresent(items::add));
    return items.size() == array.items().size() ? Optional.of(items) : Optional.empty();
  }

  private static double[] toArray(List<Double> numbers) {
    return numbers.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static String numbers(double... numbers) {
    return TomlText.array(Arrays.stream(numbers).mapToObj(TomlText::number));
  }
}
