package calve.simulation;

import calve.diagnostics.StepReport;

/** Watches a run. Every rank calls each method, so it may communicate. */
public interface Observer {
  /** Before the first step of this call, whether the run is new or resumed. */
  default void started(RunView run) {}

  /** After a pass of mechanics and damage that did not end its step. */
  default void passDone(RunView run) {}

  /** After a step was accepted. */
  default void stepDone(RunView run, StepReport step) {}

  /** Something that qualifies the run's result. */
  default void notice(String message) {}

  /** News of long work that is no step. */
  default void progress(String message) {}

  /** A step failed, and is tried again. */
  default void retried(String message) {
    notice(message);
  }

  /** Asked after every pass and step. The run stops if any rank says so. */
  default boolean wantsStop() {
    return false;
  }

  /** Last of all. After a failure the run shows the last accepted step. */
  default void ended(RunView run, Status status) {}
}
