package calve.simulation;

import calve.failure.SolverFailure;
import calve.fem.TimeStep;
import calve.job.SolverSettings;
import calve.mechanics.Convergence;
import calve.mechanics.SolveAccuracy;
import calve.timing.SolverStatistics;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * The staggered iteration (alternate minimisation) of one step. Each pass solves the mechanics
 * under a fixed damage, then the damage under that stress, and then refines the mesh if the cracks
 * need it. When the damage has settled, new cracks may start. All is collective.
 */
final class StaggeredSolver {
  /** How the iteration ended. One that fails throws a {@link SolverFailure} instead. */
  enum Outcome {
    /** The damage has settled. */
    CONVERGED,
    /** A berg has broken off. */
    CALVED,
    /** The step must be taken again, and the stepper has a shorter one ready. */
    TOO_LONG,
    /** It was asked to stop, and can go on from its iterate. */
    STOPPED
  }

  /**
   * Stands for the change of damage in a pass that broke a hinge, which no refinement may take
   * back.
   */
  private static final double HINGE_BROKE = Double.POSITIVE_INFINITY;

  private final AdaptiveMesh mesh;
  private final TimeStepper stepper;
  private final SolverSettings settings;
  private final SolverStatistics statistics;

  StaggeredSolver(
      AdaptiveMesh mesh,
      TimeStepper stepper,
      SolverSettings settings,
      SolverStatistics statistics) {
    this.mesh = mesh;
    this.stepper = stepper;
    this.settings = settings;
    this.statistics = statistics;
  }

  /**
   * Goes on with a step of which this many passes are done.
   *
   * @param canShorten whether a shorter step would be tried if this one failed
   * @param passDone is told their number after each pass that does not end the step
   */
  Outcome solve(
      TimeStep step, int done, boolean canShorten, IntConsumer passDone, BooleanSupplier stop) {
    if (done > 0) {
      mesh.ice().mechanics.resume(step);
    } else {
      mesh.ice().begin(step);
    }
    SolveAccuracy accuracy = done > 0 ? SolveAccuracy.FOLLOW : SolveAccuracy.NEAR;
    for (int passes = done + 1; ; passes++) {
      Discretisation ice = mesh.ice();
      OptionalDouble change = pass(ice, step, accuracy, canShorten && passes == 1, stop);
      if (change.isEmpty()) {
        return Outcome.STOPPED;
      }
      statistics.passes++;

      if (change.getAsDouble() != HINGE_BROKE && mesh.followCracks(step)) {
        accuracy = SolveAccuracy.NEAR;
      } else {
        accuracy = SolveAccuracy.FOLLOW;
        boolean calved = ice.fragments().hasCalved();
        if (stepper.isTooLong(step, ice, passes, calved)) {
          return Outcome.TOO_LONG;
        } else if (calved) {
          return Outcome.CALVED;
        } else if (ice.mechanics.endsStep(change.getAsDouble() < settings.damageTolerance())
            && !mesh.startCracks(step)) {
          return Outcome.CONVERGED;
        }
      }
      if (passes >= settings.maxPasses()) {
        throw new SolverFailure(
            "the damage did not settle in " + passes + " passes (solver.max_passes)");
      }
      passDone.accept(passes);
      if (stop.getAsBoolean()) {
        return Outcome.STOPPED;
      }
    }
  }

  /**
   * Returns the largest change of the damage, or nothing if it was stopped. A pass that could end
   * the step has solved the mechanics in full, whatever accuracy was asked for.
   */
  private OptionalDouble pass(
      Discretisation ice,
      TimeStep step,
      SolveAccuracy asked,
      boolean blamesStep,
      BooleanSupplier stop) {
    ice.degrade();
    SolveAccuracy accuracy =
        settings.inexactPasses() && ice.isDriven(step) ? asked : SolveAccuracy.EQUILIBRIUM;
    while (true) {
      Convergence reached = ice.mechanics.solve(accuracy, ice.problem.tolerances(), stop);
      if (reached == Convergence.STOPPED) {
        return OptionalDouble.empty();
      }
      if (ice.isDistorted()) {
        // Before any damage has grown, the step is too long. After, the ice has lost its hold.
        if (blamesStep || !ice.isDriven(step) || !ice.breakHinges()) {
          throw Discretisation.distorted();
        }
        return OptionalDouble.of(HINGE_BROKE);
      }
      double change = ice.growDamage(step);
      if (reached == Convergence.CONVERGED
          || (change >= settings.damageTolerance() && !ice.fragments().hasCalved())) {
        return OptionalDouble.of(change);
      }
      ice.cracks.takeBack();
      accuracy = SolveAccuracy.EQUILIBRIUM;
    }
  }
}
