package calve.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and quotations for messages and pages, the same in every locale. */
public final class Format {
  private static final int LONGEST_QUOTE = 60;

  private Format() {}

  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** At most this many significant digits, and no exponent from 1e-6 to 1e12. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value < 0 ? "-inf" : "inf";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12);
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  /** With enough digits for a coordinate on a map. */
  public static String number(double value) {
    return digits(value, 8);
  }

  /** A day or a size, to five digits. */
  public static String measure(double value) {
    return digits(value, 5);
  }

  /** An estimate, to three digits. */
  public static String rough(double value) {
    return digits(value, 3);
  }

  public static String count(long value) {
    return format("%,d", value);
  }

  /** As in "1 rank" and "1,024 ranks". */
  public static String count(long count, String thing) {
    return count(count) + " " + thing + (count == 1 ? "" : "s");
  }

  public static String range(double from, double to) {
    return number(from) + " to " + number(to);
  }

  /** Names from the user's file. */
  public static String list(List<String> names) {
    String shown = names.stream().limit(20).map(Format::quote).collect(Collectors.joining(", "));
    return names.isEmpty() ? "none" : shown;
  }

  /** A piece of the user's file, shortened and without control characters. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
  }
}
