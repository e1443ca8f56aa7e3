package calve.simulation;

import calve.diagnostics.Clock;
import calve.diagnostics.Extras;
import calve.fem.TimeStep;
import calve.job.Job;
import calve.setup.Problem;

/** Chooses each step. Its methods are collective, and answer alike on every rank. */
interface TimeStepper {
  /** Of a step: sums of steps must not miss a set time by rounding. */
  double SLACK = 1e-6;

  /** Unwinds a step that must be taken again. The schedule has a shorter one ready. */
  final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** {@code stored} holds what {@link #store} gave an earlier schedule, or nothing. */
  static TimeStepper of(Problem domain, Extras stored) {
    Job.Time time = domain.job().time();
    return time.isAutomatic() ? new AdaptiveTimeStepper(domain, stored) : new FixedSteps(time);
  }

  /** When the step that follows an accepted one should end. */
  double nextEnd(double time);

  /** Throws {@link TooLong} if the step, after this many passes, has turned out to be. */
  default void review(TimeStep step, Discretisation body, int passes, boolean calved) {}

  /** Learns from a step that is about to be accepted. */
  default void learn(TimeStep step, Discretisation body, boolean calved) {}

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
  record FixedSteps(Job.Time job) implements TimeStepper {
    @Override
    public double nextEnd(double time) {
      return Math.min(job.end(), (Math.floor(time / job.step() + SLACK) + 1) * job.step());
    }
  }
}
