package calve.cli;

import calve.parallel.StopSignals;
import calve.simulation.Observer;
import java.util.OptionalDouble;

/**
 * Asks a run to stop at a checkpoint once a signal has come or its time is up. A handler only sets
 * a flag; the ranks agree on it as they iterate.
 */
final class StopRequest implements Observer {
  private final OptionalDouble walltime;

  private StopRequest(OptionalDouble walltime) {
    this.walltime = walltime;
  }

  /** Takes over the signals for the rest of the process's life. MPI must have started. */
  static StopRequest listen(OptionalDouble walltime) {
    StopSignals.catchAll();
    return new StopRequest(walltime);
  }

  /** Leaves the signals as they are. */
  static StopRequest never() {
    return new StopRequest(OptionalDouble.empty());
  }

  /** On this rank. */
  @Override
  public boolean wantsStop() {
    return StopSignals.caught() || timeIsUp();
  }

  /** Completes "stopped ..."; empty if this rank was not asked. */
  String reason() {
    if (StopSignals.caught()) {
      return " by a signal";
    }
    return timeIsUp() ? " by --walltime" : "";
  }

  private boolean timeIsUp() {
    return walltime.isPresent() && WallTime.elapsed() >= walltime.getAsDouble();
  }
}
