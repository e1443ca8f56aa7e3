package calve.mechanics.pointwise;

import calve.mechanics.Tolerances;
import calve.parallel.Ranks;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A whole step, each time on a new slab, so that it inherits no preconditioner. Collective. */
@State(Scope.Thread)
public class SolveBenchmark {
  private static final Tolerances TOLERANCES = new Tolerances(1e-6, Double.NaN, 1e-3, 40);

  @Param("10")
  public int resolution;

  private @Nullable FloatingSlab slab;

  @Setup(Level.Iteration)
  public void makeSlab() {
    slab = new FloatingSlab(resolution);
    Ranks.world().barrier();
  }

  @Benchmark
  public double solve() {
    Pointwise mechanics = Objects.requireNonNull(slab).mechanics;
    mechanics.solve(TOLERANCES);
    return mechanics.relativeResidual();
  }

  @TearDown(Level.Iteration)
  public void closeSlab() {
    Objects.requireNonNull(slab).close();
  }
}
