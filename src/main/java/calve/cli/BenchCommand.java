package calve.cli;

import calve.failure.BadInput;
import calve.mechanics.SolverMethod;
import calve.parallel.Memory;
import calve.parallel.Ranks;
import calve.verification.BenchmarkIce;
import calve.verification.SlabBenchmark;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "bench",
    description =
        "Time one creep step of a 3D slab or a thin shelf, or a job's mesh, and print one line of"
            + " JSON.",
    customSynopsis = {
      "calve bench slab|shelf --resolution M --case CASE [OPTIONS] [-- PETSc options]",
      "       calve bench mesh --job JOB.toml [--ranks N]"
    },
    sortOptions = false)
final class BenchCommand implements Subcommand {
  private static final int LEAST_RESOLUTION = 2;
  private static final int SLAB_REHEARSAL = 8;
  private static final int SHELF_REHEARSAL = 25;
  private static final int GREATEST_RESOLUTION = 200;

  @Parameters(paramLabel = "slab|shelf|mesh", description = "The benchmark.")
  String benchmark;

  @Option(
      names = "--resolution",
      paramLabel = "M",
      description = "Cells through the slab, from 2 to 200; or across the shelf, a multiple of 5.")
  @Nullable Integer resolution;

  @Option(names = "--case", paramLabel = "CASE", description = "intact, cracked or cut.")
  SlabBenchmark.@Nullable Case slabCase;

  @Option(
      names = "--solver",
      paramLabel = "SOLVER",
      description = "fieldsplit, the default, or direct.")
  SolverMethod solver = SolverMethod.FIELDSPLIT;

  @Option(
      names = "--stretch",
      paramLabel = "S",
      description = "Flatten the cells: make the slab S times as long and as wide.")
  double stretch = 1;

  @Option(names = "--days", paramLabel = "D", description = "The length of the step; default 10.")
  double days = 10;

  @Option(
      names = "--cold",
      description = "Do not let Java compile the solver on a small slab first.")
  boolean cold;

  @Option(
      names = "--job",
      paramLabel = "JOB.toml",
      description = "For mesh: the job whose mesh is built and checkpointed.")
  @Nullable Path job;

  @Mixin RankOptions rankOptions;

  @Override
  public int run() {
    if (benchmark.equals("mesh") && job != null) {
      return mesh(job);
    } else if (benchmark.matches("slab|shelf")
        && resolution != null
        && slabCase != null
        && job == null) {
      return step(BenchmarkIce.valueOf(benchmark.toUpperCase(Locale.ROOT)), resolution, slabCase);
    }
    throw new BadInput(
        "write calve bench slab (or shelf) --resolution M --case CASE, or calve bench mesh --job"
            + " JOB.toml.");
  }

  private int mesh(Path file) {
    Ranks ranks = rankOptions.start();
    JobOptions options = new JobOptions();
    options.file = file;
    try (Log log = Log.standard()) {
      log.say(MeshBench.run(options.read(ranks), ranks));
    }
    return Exit.FINISHED;
  }

  private int step(BenchmarkIce ice, int resolution, SlabBenchmark.Case slabCase) {
    if (resolution < LEAST_RESOLUTION || resolution > GREATEST_RESOLUTION) {
      throw new BadInput(
          "--resolution is %s. Give a number from %s to %s."
              .formatted(resolution, LEAST_RESOLUTION, GREATEST_RESOLUTION));
    }
    if (ice == BenchmarkIce.SHELF && resolution % 5 != 0) {
      throw new BadInput(
          "--resolution is " + resolution + ". The shelf's rift needs a multiple of 5.");
    }
    if (!(stretch >= 1 && stretch <= 1000)) {
      throw new BadInput("--stretch is " + stretch + ". Give a number from 1 to 1000.");
    }
    if (!(days >= 0 && days <= 10_000)) {
      throw new BadInput("--days is " + days + ". Give a number from 0 to 10000.");
    }
    var problem = new SlabBenchmark.Problem(ice, resolution, slabCase, stretch, days);
    Ranks ranks = rankOptions.start();
    int small = ice == BenchmarkIce.SLAB ? SLAB_REHEARSAL : SHELF_REHEARSAL;
    if (!cold && solver != SolverMethod.DIRECT && resolution > small) {
      // Compiling is outside the time, as it is for the peer.
      for (int round = 0; round < 5; round++) {
        SlabBenchmark.run(
            new SlabBenchmark.Problem(ice, small, slabCase, stretch, days), solver, ranks);
      }
    }
    SlabBenchmark.Result result = SlabBenchmark.run(problem, solver, ranks);
    ObjectNode line =
        JsonNodeFactory.instance
            .objectNode()
            .put("resolution", resolution)
            .put("case", slabCase.name().toLowerCase(Locale.ROOT))
            .put("solver", solver.name().toLowerCase(Locale.ROOT))
            .put("unknowns", result.unknowns())
            .put("ranks", ranks.size())
            // A solve that does not converge throws, and so has no line.
            .put("converged", true)
            .put("residual", result.residual())
            .put("newton", result.newton())
            .put("krylov", result.krylov())
            .put("seconds", Math.rint(100 * result.seconds()) / 100)
            .put("peak_memory_mb", ranks.sum(Memory.peakResidentBytes()) >> 20);
    line.putObject("corner_y0").put("ux", result.cornerY0().ux()).put("uz", result.cornerY0().uz());
    line.putObject("corner_y600")
        .put("ux", result.cornerY600().ux())
        .put("uz", result.cornerY600().uz());
    try (Log log = Log.standard()) {
      log.say(line.toString());
    }
    if (ranks.isRoot()) {
      RankOptions.unusedPetscOptions().forEach(unused -> System.err.println("Warning: " + unused));
    }
    return Exit.FINISHED;
  }
}
