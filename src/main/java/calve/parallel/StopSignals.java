package calve.parallel;

import calve.preset.Native;

/** SIGUSR1, SIGTERM and SIGINT on this rank, for which Java has no public interface. */
public final class StopSignals {
  private StopSignals() {}

  /** From now on they only set a flag. Call it once MPI has started, which may take SIGUSR1. */
  public static void catchAll() {
    Native.calve_signals_catch();
  }

  public static boolean caught() {
    return Native.calve_signals_caught();
  }
}
