package calve.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as a sweep writes them. */
final class Figures {
  private Figures() {}

  /** For a sentence. */
  static String rough(double value) {
    return digits(value, Math.abs(value) >= 1000 ? 4 : 3);
  }

  /** For a table; empty if there is no finite value. */
  static String full(double value) {
    return Double.isFinite(value) ? digits(value, 7) : "";
  }

  static String exponent(double value) {
    return String.format(Locale.ROOT, "%.2f", Math.rint(100 * value) / 100 + 0.0);
  }

  /** Of an exponent; rounded up, so that it never claims too much. */
  static String error(double value) {
    return exponent(Math.ceil(100 * value) / 100);
  }

  private static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12;
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }
}
