package calve.storage;

import calve.failure.StorageFailure;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.util.List;
import java.util.Map;

/**
 * Records as JSON, with keys in snake case. Keys can be added between versions: an unknown one is
 * passed over, and an absent one reads as zero, an empty list or an empty map.
 */
final class Json {
  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
  private static final Separators SEPARATORS =
      Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER);

  static {
    JsonSetter.Value asEmpty = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);
    MAPPER.configOverride(List.class).setSetterInfo(asEmpty);
    MAPPER.configOverride(Map.class).setSetterInfo(asEmpty);
  }

  private Json() {}

  static String write(Object value) {
    try {
      return MAPPER.writer(new DefaultPrettyPrinter(SEPARATORS)).writeValueAsString(value) + "\n";
    } catch (JsonProcessingException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Throws a {@link StorageFailure} that names the source if the text is not such a record. */
  static <T> T read(String text, Class<T> type, String source) {
    T value;
    try {
      value = MAPPER.readValue(text, type);
    } catch (JsonProcessingException malformed) {
      value = null;
    }
    if (value == null) {
      throw new StorageFailure(source + " is not as Calve wrote it");
    }
    return value;
  }
}
