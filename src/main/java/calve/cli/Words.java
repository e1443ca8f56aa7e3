package calve.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they are said to users. */
final class Words {
  private Words() {}

  /** Five significant digits at most, without an exponent. */
  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** As in "1 rank" and "1,024 ranks". */
  static String count(long count, String thing) {
    return String.format(Locale.ROOT, "%,d %s%s", count, thing, count == 1 ? "" : "s");
  }

  /** The text, ending in a full stop. */
  static String sentence(String text) {
    return text.endsWith(".") ? text : text + ".";
  }

  static String size(int dimension, long cells, long unknowns) {
    return dimension + "D, " + count(cells, "cell") + ", " + count(unknowns, "unknown");
  }
}
