package calve.site;

import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers and places as messages show them. */
public final class Phrases {
  private Phrases() {}

  /** A coordinate: enough digits for a map, and no trailing zeros. */
  public static String exact(double value) {
    return digits(value, 9);
  }

  /** An estimate, to three digits. */
  public static String rough(double value) {
    return digits(value, 3);
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String range(String name, Interval range) {
    return name + " = " + exact(range.min()) + " to " + exact(range.max());
  }

  public static String extent(BoundingBox box, int dimension) {
    String y = dimension == 3 ? ", " + range("y", box.y()) : "";
    return range("x", box.x()) + y + ", " + range("z", box.z()) + " m";
  }

  private static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return value < 0 ? "-inf" : "inf";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
    boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12);
    rounded = rounded.stripTrailingZeros();
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }
}
