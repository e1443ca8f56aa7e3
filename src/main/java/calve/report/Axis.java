package calve.report;

/**
 * What one direction of a {@link Plot} shows.
 *
 * @param label with its unit, as in "Thickness (m)"
 */
public record Axis(String label, Kind kind) {
  /** How values become places. */
  public enum Kind {
    LINEAR,
    /** Linear, and always showing zero. */
    FROM_ZERO,
    /** Values that are not positive are left out. */
    LOG
  }

  public static Axis linear(String label) {
    return new Axis(label, Kind.LINEAR);
  }

  public static Axis fromZero(String label) {
    return new Axis(label, Kind.FROM_ZERO);
  }

  public static Axis log(String label) {
    return new Axis(label, Kind.LOG);
  }

  boolean canShow(double value) {
    return Double.isFinite(value) && (kind != Kind.LOG || value > 0);
  }
}
