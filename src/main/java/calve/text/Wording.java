package calve.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and quotations for messages, the same in every locale. */
public final class Wording {
  private static final int LONGEST_QUOTE = 60;

  private Wording() {}

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Eight digits at most, and no exponent for any length met on Earth. */
  public static String number(double value) {
    if (!(Math.abs(value) < 1e12) || (value != 0 && Math.abs(value) < 1e-6)) {
      return format("%.3g", value);
    }
    return BigDecimal.valueOf(value).round(new MathContext(8)).stripTrailingZeros().toPlainString();
  }

  public static String range(double from, double to) {
    return number(from) + " to " + number(to);
  }

  /** Names from the user's file. */
  public static String list(List<String> names) {
    String shown = names.stream().limit(20).map(Wording::quote).collect(Collectors.joining(", "));
    return names.isEmpty() ? "none" : shown;
  }

  /** A piece of the user's file, shortened and without control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
