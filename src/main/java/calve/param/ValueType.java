package calve.param;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A kind of parameter value.
 *
 * @param description completes "must be ...", in messages and in the reference
 * @param reader gives nothing for a value that does not fit the description
 * @param writer TOML that the reader reads back to the same value
 */
public record ValueType<T>(
    String description, BiFunction<Value, Scales, Optional<T>> reader, Function<T, String> writer) {

  public Optional<T> read(Value value, Scales scales) {
    return reader.apply(value, scales);
  }

  public String write(T value) {
    return writer.apply(value);
  }
}
