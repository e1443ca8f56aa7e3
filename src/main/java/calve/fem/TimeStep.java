package calve.fem;

/**
 * An interval of time, in seconds.
 *
 * @param isLoading whether it is the first, in which weight and water are applied; it has no length
 */
public record TimeStep(double start, double length, boolean isLoading) {
  public static final TimeStep LOADING = new TimeStep(0, 0, true);

  public TimeStep(double start, double length) {
    this(start, length, false);
  }

  public double end() {
    return start + length;
  }

  /** Whether it is purely elastic: the loading, or the response to a removal of ice. */
  public boolean isInstant() {
    return length == 0;
  }
}
