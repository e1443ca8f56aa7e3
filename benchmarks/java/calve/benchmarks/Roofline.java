package calve.benchmarks;

import static jdk.incubator.vector.FloatVector.broadcast;

import calve.parallel.Ranks;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The two limits of a core while all ranks work: its bandwidth to memory, and its arithmetic. */
@State(Scope.Thread)
public class Roofline {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_PREFERRED;
  private static final int LENGTH = 1 << 25;
  private static final int ROUNDS = 10_000;

  static final double TRIAD_BYTES = 3.0 * Double.BYTES * LENGTH;
  static final double FMA_FLOPS = 2.0 * 10 * ROUNDS * S.length();

  /** Not constant, so that the compiler cannot fold the arithmetic. */
  float factor = 0.5f;

  /** 512 MB a rank, far more than its share of any cache. */
  @State(Scope.Thread)
  public static class Streams {
    final double[] a = new double[LENGTH];
    final double[] b = new double[LENGTH];

    @Setup(Level.Trial)
    public void fill() {
      Arrays.fill(b, 1);
    }
  }

  @Setup(Level.Iteration)
  public void startTogether() {
    Ranks.world().barrier();
  }

  /** In place, so that a store causes no read beyond those that are counted. */
  @Benchmark
  public void triad(Streams streams) {
    double[] a = streams.a;
    double[] b = streams.b;
    double scale = factor;
    for (int i = 0; i < a.length; i++) {
      a[i] = b[i] + scale * a[i];
    }
  }

  /** Ten independent chains keep two units with a latency of up to five cycles busy. */
  @Benchmark
  public float fma() {
    var f = broadcast(S, factor);
    var v0 = broadcast(S, 0f);
    var v1 = broadcast(S, 1f);
    var v2 = broadcast(S, 2f);
    var v3 = broadcast(S, 3f);
    var v4 = broadcast(S, 4f);
    var v5 = broadcast(S, 5f);
    var v6 = broadcast(S, 6f);
    var v7 = broadcast(S, 7f);
    var v8 = broadcast(S, 8f);
    var v9 = broadcast(S, 9f);
    for (int round = 0; round < ROUNDS; round++) {
      v0 = v0.fma(f, f);
      v1 = v1.fma(f, f);
      v2 = v2.fma(f, f);
      v3 = v3.fma(f, f);
      v4 = v4.fma(f, f);
      v5 = v5.fma(f, f);
      v6 = v6.fma(f, f);
      v7 = v7.fma(f, f);
      v8 = v8.fma(f, f);
      v9 = v9.fma(f, f);
    }
    var sum = v0.add(v1).add(v2).add(v3).add(v4).add(v5).add(v6).add(v7).add(v8).add(v9);
    return sum.reduceLanes(VectorOperators.ADD);
  }
}
