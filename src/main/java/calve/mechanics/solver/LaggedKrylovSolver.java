package calve.mechanics.solver;

import calve.failure.SolverFailure;
import calve.petsc.Petsc;
import calve.petsc.Solver;
import calve.petsc.Vector;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.util.List;
import java.util.function.Supplier;

/**
 * A Krylov solve with preconditioners that may lag: if it is slow to converge, they are rebuilt and
 * it starts again. All is collective.
 */
public final class LaggedKrylovSolver implements AutoCloseable {
  private static final int MOST_ITERATIONS = 1000;

  private final Supplier<Solver> solver;
  private final SolverStatistics statistics;
  private final Vector right;
  private final Vector solution;

  /** For this many unknowns on this rank. */
  public LaggedKrylovSolver(int size, Supplier<Solver> solver, SolverStatistics statistics) {
    this.solver = solver;
    this.statistics = statistics;
    right = new Vector(size, 1);
    solution = new Vector(size, 1);
  }

  /**
   * The options of flexible GMRES for a solver with this prefix. Calve's own halves the memory, and
   * only PETSc's knows all that a user may ask of it.
   */
  public static String fgmres(String prefix) {
    return Petsc.userGaveAny("-" + prefix + "ksp_")
        ? "-ksp_type fgmres -ksp_gmres_restart 60 "
        : "-ksp_type compact ";
  }

  /**
   * Brings a residual of this norm down by the factor {@code tolerance}.
   *
   * @param blocks the preconditioners in use. Extra iterations are charged to the last one's lag.
   * @throws SolverFailure if it does not converge with all of them up to date
   */
  public void solve(
      List<LaggedPreconditioner> blocks,
      double[] residual,
      double norm,
      double tolerance,
      double[] step) {
    LaggedPreconditioner last = blocks.get(blocks.size() - 1);
    right.write(0, residual.length, residual);
    for (boolean forceRebuild = false; ; forceRebuild = true) {
      long start = System.nanoTime();
      boolean fresh = true;
      for (LaggedPreconditioner block : blocks) {
        fresh &= block.prepare(forceRebuild, blocks.size());
      }
      statistics.timings.addSince(Timings.Phase.PRECONDITIONER, start);

      start = System.nanoTime();
      solver
          .get()
          .limit(
              tolerance,
              fresh
                  ? MOST_ITERATIONS
                  : last.lag.patience(tolerance, last.get().rebuildCost() / blocks.size()));
      Solver.Outcome outcome = solver.get().solve(right, solution);
      statistics.krylovIterations += outcome.iterations();
      statistics.timings.addSince(Timings.Phase.KRYLOV, start);

      if (outcome.converged()) {
        last.lag.solved(outcome, outcome.residual() / norm);
        solution.read(0, step.length, step);
        return;
      } else if (fresh) {
        throw new SolverFailure(
            "a linear solve did not converge in %s iterations (%s)"
                .formatted(outcome.iterations(), outcome.reason()));
      }
    }
  }

  @Override
  public void close() {
    right.close();
    solution.close();
  }
}
