package calve.simulation;

import calve.diagnostics.Clock;
import calve.diagnostics.Extras;
import calve.fem.TimeStep;
import calve.job.TimeSettings;
import calve.setup.Problem;

/** Chooses each step. Its methods are collective, and answer alike on every rank. */
interface TimeStepper {
  /** Of a step: sums of steps must not miss a set time by rounding. */
  double SLACK = 1e-6;

  /** {@code stored} holds what {@link #store} gave an earlier stepper, or nothing. */
  static TimeStepper of(Problem problem, Extras stored) {
    TimeSettings time = problem.job().time();
    return time.isAutomatic() ? new AdaptiveTimeStepper(problem, stored) : new FixedSteps(time);
  }

  /** When the step that follows an accepted one should end. */
  double nextEnd(double time);

  /**
   * Whether the step, after this many passes, must be dropped for the shorter one that comes next.
   */
  default boolean isTooLong(TimeStep step, Discretisation ice, int passes, boolean calved) {
    return false;
  }

  /** Learns from a step that is about to be accepted. */
  default void learn(TimeStep step, Discretisation ice, boolean calved) {}

  /** Adds what a checkpoint must keep. */
  default Extras store(Extras extras) {
    return extras;
  }

  default boolean isOver(Clock clock, double end) {
    return clock.accepted() > 0
        && clock.passes() == 0
        && clock.time() >= end - SLACK * clock.stepLength();
  }

  /** The step under way, or else the next. */
  default TimeStep next(Clock clock) {
    if (clock.accepted() == 0) {
      return TimeStep.LOADING;
    }
    double time = clock.time();
    return new TimeStep(time, clock.passes() > 0 ? clock.stepLength() : nextEnd(time) - time);
  }

  /** Steps that end on multiples of the job's, also after a shortened one. */
  record FixedSteps(TimeSettings job) implements TimeStepper {
    @Override
    public double nextEnd(double time) {
      return Math.min(job.end(), (Math.floor(time / job.step() + SLACK) + 1) * job.step());
    }
  }
}
