package calve.simulation;

import calve.diagnostics.StepReport;
import calve.timing.SolverStatistics;
import calve.timing.Timings;

/** Counts the work and the time of a run, and of each step. */
public final class Meter {
  final SolverStatistics work = new SolverStatistics();

  /** The phases that {@link #work} does not time. */
  final Timings timings = new Timings();

  private Timings atLastStep = new Timings();
  private int newtonSteps;
  private int krylovIterations;
  private int passes;
  private int retries;

  void countPass() {
    passes++;
  }

  void countRetry() {
    retries++;
  }

  Timings total() {
    Timings total = timings.copy();
    total.add(Timings.Phase.RESIDUAL, work.residualSeconds());
    total.add(Timings.Phase.PRECONDITIONER, work.preconditionerSeconds());
    total.add(Timings.Phase.KRYLOV, work.krylovSeconds());
    return total;
  }

  /** The effort since this was last asked. */
  public StepReport.Effort takeEffort() {
    var effort =
        new StepReport.Effort(
            passes,
            work.newtonSteps() - newtonSteps,
            work.krylovIterations() - krylovIterations,
            retries);
    newtonSteps = work.newtonSteps();
    krylovIterations = work.krylovIterations();
    passes = 0;
    retries = 0;
    return effort;
  }

  /** The time since this was last asked. */
  public Timings takeTimings() {
    Timings before = atLastStep;
    atLastStep = total();
    return atLastStep.since(before);
  }
}
