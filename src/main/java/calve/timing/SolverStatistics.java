package calve.timing;

/** Counts the work and the time of a run, and of each step. One object outlives many meshes. */
public final class SolverStatistics {
  /** The work of a step, failed attempts included. */
  public record Effort(int passes, int newtonSteps, int krylovIterations, int retries) {}

  public final Timings timings = new Timings();

  /** All four count since the last {@link #takeEffort}. */
  public int passes;

  public int newtonSteps;
  public int krylovIterations;
  public int retries;

  /**
   * Whether the field split has failed under {@code solver.method = "auto"}, so that the rest of
   * the leg factorises.
   */
  public boolean fellBack;

  private Timings atLastStep = new Timings();

  /** The effort since this was last asked. */
  public Effort takeEffort() {
    Effort effort = new Effort(passes, newtonSteps, krylovIterations, retries);
    passes = 0;
    newtonSteps = 0;
    krylovIterations = 0;
    retries = 0;
    return effort;
  }

  /** The time since this was last asked. */
  public Timings takeTimings() {
    Timings before = atLastStep;
    atLastStep = timings.copy();
    return atLastStep.since(before);
  }
}
