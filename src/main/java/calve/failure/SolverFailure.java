package calve.failure;

/** A step that has no trustworthy result. Every rank throws it alike. */
public final class SolverFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public SolverFailure(String message) {
    super(message);
  }
}
