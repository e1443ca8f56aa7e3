package calve.param;

import calve.spatial.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The types of values that are arrays of numbers. */
public final class Shapes {
  public static final ValueType<Interval> RANGE =
      new ValueType<>(
          "a range [low, high] of lengths; -inf or inf leaves an end open",
          (value, scales) ->
              items(value, item -> Scalars.metres(item, scales))
                  .filter(ends -> ends.size() == 2 && ends.get(0) < ends.get(1))
                  .map(ends -> new Interval(ends.get(0), ends.get(1))),
          range -> numbers(range.min(), range.max()));

  public static final ValueType<double[]> VECTOR =
      new ValueType<>(
          "[x, z] in 2D or [x, y, z] in 3D; nan leaves a component free, but not all",
          (value, scales) ->
              items(value, Shapes::component)
                  .filter(parts -> parts.size() == scales.dimension())
                  .filter(parts -> parts.stream().anyMatch(Double::isFinite))
                  .map(parts -> parts.stream().mapToDouble(Double::doubleValue).toArray()),
          Shapes::numbers);

  private Shapes() {}

  public static Optional<Double> coordinate(Value value, Scales scales) {
    return Scalars.metres(value, scales).filter(Double::isFinite);
  }

  /** Every item of an array, if all can be read. */
  public static <T> Optional<List<T>> items(Value value, Function<Value, Optional<T>> reader) {
    if (!(value instanceof Value.Array array)) {
      return Optional.empty();
    }
    List<T> items = new ArrayList<>();
    array.items().forEach(item -> reader.apply(item).ifPresent(items::add));
    return items.size() == array.items().size() ? Optional.of(items) : Optional.empty();
  }

  public static String numbers(double... numbers) {
    return TomlText.array(Arrays.stream(numbers).mapToObj(TomlText::number));
  }

  private static Optional<Double> component(Value value) {
    return value.isWord("nan")
        ? Optional.of(Double.NaN)
        : Scalars.numeric(value).filter(number -> !number.isInfinite());
  }
}
