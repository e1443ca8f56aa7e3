package calve.timing;

import java.util.function.Supplier;

/** Wall-clock seconds by phase of the work. */
public final class Timings {
  /** The parts of a run. They do not overlap. */
  public enum Phase {
    SETUP,
    RESIDUAL,
    PRECONDITIONER,
    KRYLOV,
    DAMAGE,
    BERGS,
    MESH_MOTION,
    ADAPTATION,
    OUTPUT
  }

  private final double[] seconds = new double[Phase.values().length];

  public double seconds(Phase phase) {
    return seconds[phase.ordinal()];
  }

  public void add(Phase phase, double spent) {
    seconds[phase.ordinal()] += spent;
  }

  /** Adds the time since a reading of {@link System#nanoTime}. */
  public void addSince(Phase phase, long start) {
    add(phase, 1e-9 * (System.nanoTime() - start));
  }

  public <T> T measure(Phase phase, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      addSince(phase, start);
    }
  }

  public void run(Phase phase, Runnable work) {
    long start = System.nanoTime();
    try {
      work.run();
    } finally {
      addSince(phase, start);
    }
  }

  /** What was added after {@code earlier} was copied from these timings. */
  public Timings since(Timings earlier) {
    Timings difference = new Timings();
    for (Phase phase : Phase.values()) {
      difference.add(phase, seconds(phase) - earlier.seconds(phase));
    }
    return difference;
  }

  public Timings copy() {
    return since(new Timings());
  }
}
