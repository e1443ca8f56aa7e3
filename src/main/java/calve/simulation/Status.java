package calve.simulation;

/** How a run stands. */
public enum Status {
  RUNNING,
  /** It reached its end time. */
  FINISHED,
  /** A berg stopped it. */
  CALVED,
  /** It was asked to stop, and can be resumed. */
  INTERRUPTED,
  /** A step did not converge, however it was shortened. */
  FAILED
}
