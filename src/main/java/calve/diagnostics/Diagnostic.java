package calve.diagnostics;

/**
 * Measures something after each accepted step. One object serves a whole run. Every rank calls each
 * method.
 */
public interface Diagnostic {
  /** Makes one for a run. */
  @FunctionalInterface
  interface Factory {
    /** {@code stored} holds what {@link #store} gave an earlier leg of the run, or nothing. */
    Diagnostic start(Solution first, Extras stored);
  }

  void measure(Solution solution, AcceptedStep step, Quantities out);

  /** Adds what a checkpoint must keep. */
  default Extras store(Extras extras) {
    return extras;
  }
}
