package calve.study;

import calve.text.Format;

/** Numbers as a sweep writes them. */
final class Figures {
  private Figures() {}

  /** For a sentence. */
  static String rough(double value) {
    return Format.digits(value, Math.abs(value) >= 1000 ? 4 : 3);
  }

  /** For a table; empty if there is no finite value. */
  static String full(double value) {
    return Double.isFinite(value) ? Format.digits(value, 7) : "";
  }

  static String exponent(double value) {
    return Format.format("%.2f", Math.rint(100 * value) / 100 + 0.0);
  }

  /** Of an exponent; rounded up, so that it never claims too much. */
  static String error(double value) {
    return exponent(Math.ceil(100 * value) / 100);
  }
}
