package calve.benchmarks;

import calve.mechanics.pointwise.KernelBenchmarks;
import calve.parallel.Ranks;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs the JMH benchmarks on every rank, and prints a table. JMH neither forks nor times its own
 * loops: each sample is a batch of a fixed length, so that the ranks' collective calls match.
 */
public final class Suite {
  private static final int WARM_UPS = 3;
  private static final int SAMPLES = 5;

  private final Ranks ranks = Ranks.world();
  private final int resolution;

  private Suite(int resolution) {
    this.resolution = resolution;
  }

  /** The arguments are those of the launcher: {@code bench RESOLUTION --ranks N}. */
  @SuppressWarnings("CatchAndPrintStackTrace")
  public static void main(String[] arguments) {
    System.setProperty("jmh.executor", "CUSTOM");
    System.setProperty("jmh.executor.class", CallingThread.class.getName());
    System.setProperty("jmh.ignoreLock", "true");
    System.setProperty("jmh.blackhole.autoDetect", "false");
    try {
      new Suite(Integer.parseInt(arguments[1])).run();
    } catch (RunnerException | RuntimeException | Error failure) {
      failure.printStackTrace();
      Ranks.abort(1);
    }
    Ranks.stop();
  }

  private void run() throws RunnerException {
    say("\n| JMH, resolution %d | ranks: %d |\n| --- | --- |", resolution, ranks.size());
    double bandwidth = ranks.size() * Roofline.TRIAD_BYTES / seconds("triad", 3);
    double peak = ranks.size() * Roofline.FMA_FLOPS / seconds("fma", 2000);
    row("triad bandwidth (GB/s)", 1e-9 * bandwidth);
    row("peak single-precision FMA (GFLOP/s)", 1e-9 * peak);
    row("whole step at resolution " + resolution / 2 + " (ms)", 1e3 * seconds("solve", 1));

    KernelBenchmarks.Load load = KernelBenchmarks.prepare(resolution);
    // A small slab needs more calls before Java has compiled them.
    int calls = (int) Math.max(1, Math.min(20, 2e6 / load.unknowns()));
    milliseconds("residual", "residual", calls);
    double tangent = milliseconds("tangent, vector", "vectorTangent", 5 * calls);
    double plainTangent = milliseconds("tangent, plain", "plainTangent", calls);
    double shear = milliseconds("displacement block, vector", "vectorShear", 5 * calls);
    double plainShear = milliseconds("displacement block, plain", "plainShear", calls);
    milliseconds("smoother, two steps", "smoother", 5 * calls);
    milliseconds("linear level, assembly and set-up", "assembly", calls);
    milliseconds("halo exchange", "halo", 1000);

    double least = Math.max(load.bytes() / bandwidth, load.flops() / peak);
    row("tangent, plain over vector", plainTangent / tangent);
    row("displacement block, plain over vector", plainShear / shear);
    row("displacement block (flops a byte)", load.flops() / load.bytes());
    row("displacement block (GFLOP/s)", 1e-9 * load.flops() / shear);
    row("displacement block (% of roofline)", 100 * least / shear);
  }

  /** Prints the time of one call, and returns it in seconds. */
  private double milliseconds(String label, String benchmark, int batch) throws RunnerException {
    double seconds = seconds(benchmark, batch);
    row(label + " (ms)", 1e3 * seconds);
    return seconds;
  }

  /** For one call: the median of the samples, on the slowest rank. */
  private double seconds(String benchmark, int batch) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include("\\." + benchmark + "$")
            .param("resolution", Integer.toString(resolution / 2))
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(0)
            .warmupIterations(WARM_UPS)
            .warmupBatchSize(batch)
            .measurementIterations(SAMPLES)
            .measurementBatchSize(batch)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    var samples = new Runner(options).runSingle().getPrimaryResult().getStatistics();
    return ranks.max(samples.getPercentile(50)) / batch;
  }

  private void row(String label, double value) {
    say(value < 100 ? "| %s | %.3g |" : "| %s | %.0f |", label, value);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void say(String format, Object... values) {
    if (ranks.isRoot()) {
      System.out.println(String.format(Locale.ROOT, format, values));
    }
  }
}
