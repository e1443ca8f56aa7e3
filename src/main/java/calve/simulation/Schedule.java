package calve.simulation;

import calve.fem.TimeStep;
import calve.job.Job;

/** Chooses each step. They end on multiples of the job's step, also after a shortened one. */
final class Schedule {
  /** Of a step: sums of steps must not miss a multiple by rounding. */
  private static final double SLACK = 1e-6;

  private final Job.Time time;

  Schedule(Job.Time time) {
    this.time = time;
  }

  boolean isOver(Clock clock) {
    return clock.accepted() > 0
        && clock.passes() == 0
        && clock.time() >= time.end() - SLACK * time.step();
  }

  /** The step under way, or else the next. */
  TimeStep next(Clock clock) {
    if (clock.accepted() == 0) {
      return TimeStep.LOADING;
    }
    if (clock.passes() > 0) {
      return new TimeStep(clock.time(), clock.stepLength());
    }
    double end = (Math.floor(clock.time() / time.step() + SLACK) + 1) * time.step();
    return new TimeStep(clock.time(), Math.min(end, time.end()) - clock.time());
  }
}
