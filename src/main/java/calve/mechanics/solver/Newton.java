package calve.mechanics.solver;

import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
import calve.mechanics.Convergence;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.Tolerances;
import calve.parallel.Ranks;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Inexact Newton's method with a line search, for a monotone saddle-point system. Its forcing terms
 * follow Eisenstat and Walker (1996). All is collective.
 */
public final class Newton {
  /** What led to an iterate: a full step, one that had to be cut very short, or anything else. */
  public enum Move {
    FULL,
    STALLED,
    OTHER
  }

  /** The equations, on this rank's own unknowns. */
  public interface Equations {
    int size();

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
    default boolean updateActiveSet() {
      return false;
    }

    /** The drop in the residual at which a change of damage has been followed. */
    default double followedAt() {
      return 0.3;
    }

    /**
     * Whether the stiffness jumps along a step, so that a search must not stop short of the jump.
     */
    default boolean hasKinks() {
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
  private static final int MOST_BRACKETS = 20;

  /** A step that is cut to less than this share has stalled. */
  private static final double STALLED = 0.3;

  /** Forcing terms: the first, and the bounds. */
  private static final double FIRST = 0.1;

  private static final double LOOSEST = 0.3;
  private static final double TIGHTEST = 0.01;

  private final Ranks ranks;
  private final Equations equations;
  private final SolverStatistics statistics;
  private final double[] residual;
  private final double[] step;

  /** The sum of the steps of this solve. */
  private final double[] total;

  private double reactions;
  private double relativeResidual;

  public Newton(Ranks ranks, Equations equations, SolverStatistics statistics) {
    this.ranks = ranks;
    this.equations = equations;
    this.statistics = statistics;
    int size = equations.size();
    residual = new double[size];
    step = new double[size];
    total = new double[size];
  }

  /**
   * Solves from the present unknowns, as far as it is asked to.
   *
   * @param stop is asked before each step
   * @throws SolverFailure if it does not converge
   */
  public Convergence solve(SolveAccuracy aim, Tolerances tolerances, BooleanSupplier stop) {
    double first = evaluate(Move.OTHER);
    Arrays.fill(total, 0);
    double norm = startFromGuess(aim, first);
    Convergence reached = iterate(tolerances, aim, first, norm, stop);
    if (first > tolerances.residual() * tolerances.forceScale()) {
      equations.solved(aim, total);
    }
    return reached;
  }

  /** The norm of the last solve's last residual, over its force scale. */
  public double relativeResidual() {
    return relativeResidual;
  }

  /** Tries a mixture of earlier changes, and returns the residual's norm after that. */
  private double startFromGuess(SolveAccuracy aim, double norm) {
    long start = System.nanoTime();
    boolean promising = equations.guess(aim, residual, step);
    statistics.timings.addSince(Timings.Phase.KRYLOV, start);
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

  private Convergence iterate(
      Tolerances tolerances, SolveAccuracy aim, double first, double norm, BooleanSupplier stop) {
    double least = Double.isNaN(tolerances.forceScale()) ? first : tolerances.forceScale();
    double target = tolerances.residual() * least;
    double forcing =
        aim == SolveAccuracy.FOLLOW
            ? Math.min(0.5, equations.followedAt() / 2 * first / norm)
            : Math.min(LOOSEST, Math.max(FIRST, 0.5 * target / norm));
    relativeResidual = 0;
    for (int count = 0; norm != 0; count++) {
      if (count == tolerances.maxSteps()) {
        throw new SolverFailure("Newton's method did not converge in " + count + " steps");
      }
      if (stop.getAsBoolean()) {
        return Convergence.STOPPED;
      }
      equations.solve(residual, norm, forcing, step);
      statistics.newtonSteps++;
      double previous = norm;
      norm = search(previous < 1e-6 * tolerances.residual() * least);
      norm = equations.updateActiveSet() ? evaluate(Move.OTHER) : norm;
      double scale = Double.isNaN(tolerances.forceScale()) ? least : Math.max(least, reactions);
      target = tolerances.residual() * scale;
      relativeResidual = norm / scale;
      double change = equations.change(step);
      double drop = norm / previous;

      if (norm <= target && change <= tolerances.correction()) {
        return Convergence.CONVERGED;
      }
      boolean followed =
          aim == SolveAccuracy.FOLLOW && norm <= Math.max(target, equations.followedAt() * first);
      if (followed
          || (aim == SolveAccuracy.NEAR
              && drop < 0.5
              && change * drop <= tolerances.correction())) {
        return Convergence.APPROXIMATE;
      }
      forcing = aim == SolveAccuracy.FOLLOW ? LOOSEST : nextForcing(drop, 0.4 * target / norm);
    }
    return Convergence.CONVERGED;
  }

  /** Falls with the square of the residual's last drop, but no lower than would end the solve. */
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
    if (equations.hasKinks() && first < 0 && !atRoundOff) {
      return bracket(first, norm);
    }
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

  /**
   * From the full step, finds by false position a length at which the slope is under half the
   * first.
   */
  private double bracket(double first, double fullNorm) {
    double norm = fullNorm;
    double low = 0;
    double lowSlope = first;
    double high = 1;
    double highSlope = -ranks.sum(equations.slope(residual, step));
    double length = 1;
    double slope = Math.max(0, highSlope);
    for (int search = 0; search < MOST_BRACKETS && Math.abs(slope) > -0.5 * first; search++) {
      double share =
          Math.max(low == 0 ? 0.1 : 0.3, Math.min(0.7, lowSlope / (lowSlope - highSlope)));
      double next = low + share * (high - low);
      move(length - next);
      length = next;
      norm = evaluate(Move.OTHER);
      slope = -ranks.sum(equations.slope(residual, step));
      if (slope > 0) {
        high = length;
        highSlope = slope;
      } else {
        low = length;
        lowSlope = slope;
      }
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
    statistics.timings.addSince(Timings.Phase.RESIDUAL, start);
    if (!Double.isFinite(norm)) {
      throw new SolverFailure("the residual of the mechanics is not finite");
    }
    return norm;
  }
}
