package calve.timing;

/** What the mechanics has cost so far. One object may outlive many meshes. */
public final class SolverStatistics {
  public int newtonSteps;
  public int krylovIterations;
  public double residualSeconds;
  public double preconditionerSeconds;
  public double krylovSeconds;

  public int newtonSteps() {
    return newtonSteps;
  }

  public int krylovIterations() {
    return krylovIterations;
  }

  /** For loads and residuals, which also linearise the material. */
  public double residualSeconds() {
    return residualSeconds;
  }

  /** For setting the preconditioner up; applying it counts with the Krylov method. */
  public double preconditionerSeconds() {
    return preconditionerSeconds;
  }

  public double krylovSeconds() {
    return krylovSeconds;
  }

  public static double secondsSince(long nanoTime) {
    return 1e-9 * (System.nanoTime() - nanoTime);
  }
}
