package calve.raster;

/** Recognises the numbers that stand for missing data. */
public final class Fill {
  /** A tag that was written as text may have kept only six digits of a float. */
  private static final double ROUNDING = 1e-5;

  /** Near the largest float, tags are often shortened further, as in -3.4e38. */
  private static final double HUGE = 1e30;

  private static final double[] USUAL = {-9999, -99999, 99999, -32767, -32768, 32767, 65535};

  private Fill() {}

  /** Whether a stored value is the declared fill, which is NaN if there is none. */
  static boolean matches(double value, double fill) {
    boolean isExact = fill == Math.rint(fill) && Math.abs(fill) < 1e6;
    return Math.abs(value) >= HUGE
        || (isExact
            ? (float) value == (float) fill
            : Math.abs(value - fill) <= ROUNDING * Math.abs(fill));
  }

  /** Whether a value is one of the marks that files use without declaring them. */
  public static boolean isUsual(double value) {
    for (double mark : USUAL) {
      if (value == mark) {
        return true;
      }
    }
    return false;
  }
}
