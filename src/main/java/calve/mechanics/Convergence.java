package calve.mechanics;

/** How a solve of the mechanics ended. One that fails throws instead. */
public enum Convergence {
  /** The tolerances are met. */
  CONVERGED,
  /** It reached the lesser {@link SolveAccuracy} that was asked for. */
  APPROXIMATE,
  /** It was asked to stop, and did so at an iterate. */
  STOPPED
}
