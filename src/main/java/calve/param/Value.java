package calve.param;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A TOML value that knows where it was given. Arrays and tables are mutable, for overrides. */
public sealed interface Value {
  Place place();

  record Numeric(double number, Place place) implements Value {}

  record Text(String text, Place place) implements Value {}

  record Flag(boolean flag, Place place) implements Value {}

  record Array(List<Value> items, Place place) implements Value {}

  record Table(Map<String, Value> entries, Place place) implements Value {
    static Table empty(Place place) {
      return new Table(new LinkedHashMap<>(), place);
    }
  }

  /** Whether this is the given word, in any case. */
  default boolean isWord(String word) {
    return this instanceof Text given && given.text().strip().equalsIgnoreCase(word);
  }
}
