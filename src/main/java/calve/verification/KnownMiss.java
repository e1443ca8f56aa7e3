package calve.verification;

/**
 * The value that Calve measures where it is known to miss its reference. The check passes only
 * while the measurement stays within the margin of this value, so any change is noticed.
 */
record KnownMiss(double value, double margin) {
  /** The reference must be met. */
  static final KnownMiss NONE = new KnownMiss(Double.NaN, 0);

  boolean isNone() {
    return Double.isNaN(value);
  }

  boolean matches(double measured) {
    return Math.abs(measured - value) <= margin;
  }
}
