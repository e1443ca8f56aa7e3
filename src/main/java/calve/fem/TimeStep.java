package calve.fem;

/** An interval of time, in seconds. The loading is the step that starts at 0 and has no length. */
public record TimeStep(double start, double length) {
  public static final TimeStep LOADING = new TimeStep(0, 0);

  public double end() {
    return start + length;
  }

  public boolean isLoading() {
    return length == 0;
  }
}
