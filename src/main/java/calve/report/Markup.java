package calve.report;

import calve.text.Format;
import org.apache.commons.lang3.StringUtils;

/** Text and numbers for HTML and SVG. */
final class Markup {
  private Markup() {}

  /** Safe in an element and in a quoted attribute. XML has no way to write control characters. */
  static String text(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replaceAll("[\\p{Cntrl}\\ufffe\\uffff&&[^\\n\\t]]", " ");
  }

  /** A place on the page, to a tenth of a pixel. */
  static String pixels(double value) {
    return Double.toString(Math.rint(10 * value) / 10);
  }

  /** For reading: so many significant digits, but all those before the decimal point. */
  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "\u2013";
    }
    double size = Math.abs(value);
    String shown;
    if (size != 0 && (size < 1e-4 || size >= 1e9)) {
      shown = Format.format("%." + (digits - 1) + "e", value);
      shown = shown.replaceFirst("\\.?0*e", "e").replaceFirst("e\\+?(-?)0*", "e$1");
    } else if (size >= Math.max(1e4, Math.pow(10, digits))) {
      shown = Format.format("%,.0f", value);
    } else {
      shown = Format.digits(value, Math.max(digits, size >= 1000 ? 4 : 1));
    }
    return shown.replace('-', '\u2212');
  }

  /** A name in snake case, as words. */
  static String heading(String name) {
    return StringUtils.capitalize(name.replace('_', ' '));
  }

  static String number(double value) {
    return number(value, 3);
  }
}
