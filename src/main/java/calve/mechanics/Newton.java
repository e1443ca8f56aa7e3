package calve.mechanics;

import calve.failure.SolverFailure;
import calve.parallel.Ranks;
import java.util.Locale;

/** Inexact Newton with a line search, for a monotone saddle-point system. All is collective. */
final class Newton {
  /** The equations, on this rank's own unknowns. */
  interface Equations {
    /** Fills in the residual, linearises there, and returns the norm of the supports' reactions. */
    double evaluate(double[] residual);

    /** Solves the linearised equations, for a residual of this norm, to a relative tolerance. */
    void solve(double[] residual, double norm, double tolerance, double[] step);

    /** Adds a multiple of a step to the unknowns. */
    void move(double[] step, double multiple);

    /** The largest displacement in a step, over the largest among the unknowns. */
    double change(double[] step);

    /** This rank's part of {@code r_u . du - r_p . dp}, which rises along any step. */
    double slope(double[] residual, double[] step);
  }

  private static final int MOST_SEARCHES = 8;

  private final Ranks ranks;
  private final Equations equations;
  private final Work work;
  private final double[] residual;
  private final double[] step;
  private double reactions;

  Newton(Ranks ranks, int size, Equations equations, Work work) {
    this.ranks = ranks;
    this.equations = equations;
    this.work = work;
    residual = new double[size];
    step = new double[size];
  }

  /**
   * Solves from the present unknowns, and returns the last residual over the force scale.
   *
   * @param beforeStep may throw, to leave the unknowns at an iterate
   * @throws SolverFailure if it does not converge
   */
  double solve(Tolerances tolerances, Runnable beforeStep) {
    double norm = evaluate();
    double least = Double.isNaN(tolerances.forceScale()) ? norm : tolerances.forceScale();
    double forcing = Tune.of("first", 0.1);
    for (int count = 0; count < tolerances.maxSteps(); count++) {
      if (norm == 0) {
        return 0;
      }
      beforeStep.run();
      equations.solve(residual, norm, forcing, step);
      work.newtonSteps++;
      double previous = norm;
      norm = search(previous < 1e-6 * tolerances.residual() * least);
      double scale = Double.isNaN(tolerances.forceScale()) ? least : Math.max(least, reactions);
      double target = tolerances.residual() * scale;
      double change = equations.change(step);
      if (Tune.TRACE && ranks.isRoot())
        System.err.printf(
            "  newton %d residual/target %.3g change %.3g%n", count, norm / target, change);
      if (norm <= target && change <= tolerances.correction()) {
        return norm / scale;
      }
      double drop = norm / previous;
      forcing = Math.min(0.1, Math.max(Math.max(0.5 * drop * drop, 0.01), 0.5 * target / norm));
    }
    throw new SolverFailure(
        String.format(
            Locale.ROOT, "Newton's method did not converge in %d steps", tolerances.maxSteps()));
  }

  /** Takes the step, shortened if it overshoots, and returns the new residual's norm. */
  private double search(boolean atRoundOff) {
    double first = -ranks.sum(equations.slope(residual, step));
    double length = 1;
    equations.move(step, -length);
    double norm = evaluate();
    for (int search = 0; search < MOST_SEARCHES && first < 0 && !atRoundOff; search++) {
      double slope = -ranks.sum(equations.slope(residual, step));
      if (slope < -0.5 * first) {
        break;
      }
      double shorter = length * Math.max(0.1, first / (first - slope));
      equations.move(step, length - shorter);
      length = shorter;
      norm = evaluate();
      if (Tune.TRACE && ranks.isRoot()) System.err.printf("   shortened to %.3g%n", length);
    }
    return norm;
  }

  private double evaluate() {
    long start = System.nanoTime();
    reactions = equations.evaluate(residual);
    double norm = Math.sqrt(ranks.sum(Arithmetic.dot(residual, residual, 0, residual.length)));
    work.residualSeconds += Work.secondsSince(start);
    if (!Double.isFinite(norm)) {
      throw new SolverFailure("the residual of the mechanics is not finite");
    }
    return norm;
  }
}
