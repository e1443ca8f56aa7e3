package calve.mechanics.solver;

import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.Tolerances;
import calve.parallel.Ranks;
import calve.timing.SolverStatistics;
import java.util.Arrays;

/** Inexact Newton with a line search, for a monotone saddle-point system. All is collective. */
public final class Newton {
  /** What led to an iterate: a full step, one that had to be cut very short, or anything else. */
  public enum Move {
    FULL,
    STALLED,
    OTHER
  }

  /** The equations, on this rank's own unknowns. */
  public interface Equations {
    /** Fills in the residual, linearises there, and returns the norm of the supports' reactions. */
    double evaluate(double[] residual);

    /** The same after a move, which may guide the next linearisation. */
    default double evaluateAfter(Move move, double[] residual) {
      return evaluate(residual);
    }

    /** Solves the linearised equations, for a residual of this norm, to a relative tolerance. */
    void solve(double[] residual, double norm, double tolerance, double[] step);

    /** Sets a step from earlier solves of this aim, and says whether it is worth trying. */
    default boolean guess(SolveAccuracy aim, double[] residual, double[] step) {
      return false;
    }

    /** Is told of the sum of a solve's steps. */
    default void solved(SolveAccuracy aim, double[] change) {}

    /**
     * After a step, brings up to date what it held fixed, such as which faces touch their bed. Says
     * whether there is any such thing, alike on every rank.
     */
    default boolean revise() {
      return false;
    }

    /** Adds a multiple of a step to the unknowns. */
    void move(double[] step, double multiple);

    /** The largest displacement in a step, over the largest among the unknowns. */
    double change(double[] step);

    /** This rank's part of {@code r_u . du - r_p . dp}, which rises along any step. */
    double slope(double[] residual, double[] step);
  }

  private static final int MOST_SEARCHES = 8;

  /** A step that is cut to less than this share has stalled. */
  private static final double STALLED = 0.3;

  /** The drops asked of linear solves: at first, at the extremes, and at first in following. */
  private static final double FIRST = 0.1;

  private static final double LOOSEST = 0.3;
  private static final double TIGHTEST = 0.01;
  private static final double FOLLOWING = 0.15;

  /** The drop in the residual at which a change of damage has been followed. */
  private static final double FOLLOWED = 0.3;

  private final Ranks ranks;
  private final Equations equations;
  private final SolverStatistics work;
  private final double[] residual;
  private final double[] step;

  /** The sum of the steps of this solve. */
  private final double[] total;

  private double reactions;
  private double share;

  public Newton(Ranks ranks, int size, Equations equations, SolverStatistics work) {
    this.ranks = ranks;
    this.equations = equations;
    this.work = work;
    residual = new double[size];
    step = new double[size];
    total = new double[size];
  }

  /**
   * Solves from the present unknowns, and returns the last residual over the force scale.
   *
   * @param beforeStep may throw, to leave the unknowns at an iterate
   * @throws SolverFailure if it does not converge
   */
  public double solve(Tolerances tolerances, Runnable beforeStep) {
    iterate(tolerances, SolveAccuracy.EQUILIBRIUM, beforeStep);
    return share;
  }

  /** The same, but it stops once it has reached its aim, and says whether it has converged. */
  public boolean iterate(Tolerances tolerances, SolveAccuracy aim, Runnable beforeStep) {
    double first = evaluate(Move.OTHER);
    Arrays.fill(total, 0);
    double norm = startFromGuess(aim, first);
    boolean converged = descend(tolerances, aim, first, norm, beforeStep);
    if (first > tolerances.residual() * tolerances.forceScale()) {
      equations.solved(aim, total);
    }
    return converged;
  }

  /** Tries a mixture of earlier changes, and returns the residual's norm after that. */
  private double startFromGuess(SolveAccuracy aim, double norm) {
    long start = System.nanoTime();
    boolean promising = equations.guess(aim, residual, step);
    work.krylovSeconds += SolverStatistics.secondsSince(start);
    if (!promising) {
      return norm;
    }
    move(-1);
    double after = evaluate(Move.OTHER);
    if (after < norm) {
      return after;
    }
    move(1);
    return evaluate(Move.OTHER);
  }

  private boolean descend(
      Tolerances tolerances, SolveAccuracy aim, double first, double norm, Runnable beforeStep) {
    double least = Double.isNaN(tolerances.forceScale()) ? first : tolerances.forceScale();
    double target = tolerances.residual() * least;
    double forcing =
        aim == SolveAccuracy.FOLLOW
            ? Math.min(0.5, FOLLOWING * first / norm)
            : Math.min(LOOSEST, Math.max(FIRST, 0.5 * target / norm));
    share = 0;
    for (int count = 0; norm != 0; count++) {
      if (count == tolerances.maxSteps()) {
        throw new SolverFailure("Newton's method did not converge in " + count + " steps");
      }
      beforeStep.run();
      equations.solve(residual, norm, forcing, step);
      work.newtonSteps++;
      double previous = norm;
      norm = search(previous < 1e-6 * tolerances.residual() * least);
      norm = equations.revise() ? evaluate(Move.OTHER) : norm;
      double scale = Double.isNaN(tolerances.forceScale()) ? least : Math.max(least, reactions);
      target = tolerances.residual() * scale;
      share = norm / scale;
      double change = equations.change(step);
      double drop = norm / previous;
      if (norm <= target && change <= tolerances.correction()) {
        return true;
      }
      boolean followed = aim == SolveAccuracy.FOLLOW && norm <= Math.max(target, FOLLOWED * first);
      if (followed
          || (aim == SolveAccuracy.NEAR
              && drop < 0.5
              && change * drop <= tolerances.correction())) {
        return false;
      }
      forcing = aim == SolveAccuracy.FOLLOW ? LOOSEST : nextForcing(drop, 0.4 * target / norm);
    }
    return true;
  }

  /**
   * Tightens as Newton's steps gain more (Eisenstat and Walker 1996), but not beyond what ends it.
   */
  private static double nextForcing(double drop, double enough) {
    double earned = 0.5 * drop * drop;
    double floor = enough > TIGHTEST / 10 ? enough : TIGHTEST;
    return Math.min(LOOSEST, Math.max(earned, floor));
  }

  /** Takes the step, shortened if it overshoots, and returns the new residual's norm. */
  private double search(boolean atRoundOff) {
    double first = -ranks.sum(equations.slope(residual, step));
    double length = 1;
    move(-length);
    double norm = evaluate(Move.FULL);
    for (int search = 0; search < MOST_SEARCHES && first < 0 && !atRoundOff; search++) {
      double slope = -ranks.sum(equations.slope(residual, step));
      if (slope < -0.5 * first) {
        break;
      }
      double shorter = length * Math.max(0.1, first / (first - slope));
      move(length - shorter);
      length = shorter;
      norm = evaluate(length < STALLED ? Move.STALLED : Move.OTHER);
    }
    return norm;
  }

  private void move(double multiple) {
    equations.move(step, multiple);
    Arithmetic.axpby(multiple, step, 1, total, total.length);
  }

  private double evaluate(Move move) {
    long start = System.nanoTime();
    reactions = equations.evaluateAfter(move, residual);
    double norm = Math.sqrt(ranks.sum(Arithmetic.dot(residual, residual, 0, residual.length)));
    work.residualSeconds += SolverStatistics.secondsSince(start);
    if (!Double.isFinite(norm)) {
      throw new SolverFailure("the residual of the mechanics is not finite");
    }
    return norm;
  }
}
