package calve.param;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes values as TOML that reads back exactly. */
public final class TomlText {
  private static final Pattern BARE_KEY = Pattern.compile("[A-Za-z0-9_-]+");
  private static final int LONGEST_EXCERPT = 80;

  private TomlText() {}

  public static String of(Value value) {
    if (value instanceof Value.Numeric numeric) {
      return number(numeric.number());
    } else if (value instanceof Value.Text text) {
      return string(text.text());
    } else if (value instanceof Value.Flag flag) {
      return String.valueOf(flag.flag());
    } else if (value instanceof Value.Array array) {
      return array(array.items().stream().map(TomlText::of));
    }
    return ((Value.Table) value)
        .entries().entrySet().stream()
            .map(entry -> key(entry.getKey()) + " = " + of(entry.getValue()))
            .collect(joining(", ", "{ ", " }"));
  }

  public static String number(double number) {
    if (Double.isNaN(number)) {
      return "nan";
    } else if (Double.isInfinite(number)) {
      return number > 0 ? "inf" : "-inf";
    } else if (number == Math.rint(number) && Math.abs(number) < 1e8) {
      return Long.toString((long) number);
    }
    return Double.toString(number).replace(".0E", "E").replace('E', 'e');
  }

  /** Four significant digits, for comments and messages. */
  public static String rounded(double number) {
    return number(Double.parseDouble(String.format(Locale.ROOT, "%.3e", number)));
  }

  public static String string(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (Character.isISOControl(letter)) {
        quoted.append(String.format(Locale.ROOT, "\\u%04X", (int) letter));
      } else {
        quoted.append(letter == '"' || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    return quoted.append('"').toString();
  }

  static String key(String key) {
    return BARE_KEY.matcher(key).matches() ? key : string(key);
  }

  public static String array(Stream<String> items) {
    return items.collect(joining(", ", "[", "]"));
  }

  /** The start of a text that may be too long to quote in a message. */
  public static String excerpt(String text) {
    String shown =
        text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text;
    return shown.replaceAll("\\p{Cc}", " ");
  }
}
