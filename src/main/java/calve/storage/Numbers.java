package calve.storage;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.StreamSupport;

/** A number, or a list of them, as JSON holds it. Anything else reads as NaN. */
public final class Numbers {
  private final double[] values;

  public Numbers(double... values) {
    this.values = values.clone();
  }

  public double[] values() {
    return values.clone();
  }

  @JsonValue
  Object json() {
    return values.length == 1 ? (Object) values[0] : values;
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static Numbers of(JsonNode json) {
    return json.isArray()
        ? new Numbers(
            StreamSupport.stream(json.spliterator(), false).mapToDouble(Numbers::number).toArray())
        : new Numbers(number(json));
  }

  private static double number(JsonNode json) {
    return json.asDouble(Double.NaN);
  }
}
