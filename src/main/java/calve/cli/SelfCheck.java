package calve.cli;

import calve.failure.SolverFailure;
import calve.failure.StorageFailure;
import calve.job.Job;
import calve.job.JobFile;
import calve.output.Opening;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.storage.Inspection;
import calve.storage.ResultFiles;
import calve.storage.Summary;
import calve.text.Format;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Pulls a bar in two legs of a real run, which tries the messages, the solvers, parallel HDF5 and
 * HDF5 Java, and compares the bar's thinning with Hooke's law.
 */
final class SelfCheck {
  private static final String BAR =
      """
      geometry = { kind = "slab", length = 100, thickness = 20, width = 20, base = 0 }
      mesh = { size = 10, layers = 2 }
      ice = { creep = false, poisson_ratio = 0.25 }
      model = { gravity = 0 }
      time = { end = "2 days", step = "1 day" }
      probe = [{ name = "top", at = [50, 20, 20] }]
      solver = { method = "fieldsplit" }

      [boundary]
      base = "slip"
      right = "ocean"
      front = { displacement = [0.001, nan, nan], over = "2 days" }
      """;

  /** Poisson's ratio times the strain times the thickness. */
  private static final double THINNING = 0.25 * (0.001 / 100) * 20;

  private static final double TOLERANCE = 1e-3;

  private SelfCheck() {}

  /** Collective. Says what was checked, or throws. */
  static String run(Ranks ranks, Consumer<String> warnings) {
    // The working folder is where a run's results would go, and all nodes must see it.
    Path folder =
        Path.of(
            Collectively.askRoot(
                ranks, "cannot make a folder for the self-check", () -> newFolder().toString()));
    try {
      ClusterChecks.ofFolder(folder, ranks).forEach(warnings);
      Job job = JobFile.parse(BAR);
      StopRequest never = StopRequest.never();
      leg(new Runner(ranks, never, OptionalInt.of(1)), job, folder, Opening.Mode.NEW);
      leg(new Runner(ranks, never, OptionalInt.empty()), job, folder, Opening.Mode.RESUME);
      ResultFiles files = new ResultFiles(folder);
      double error =
          Double.parseDouble(
              Collectively.askRoot(ranks, "cannot read " + folder, () -> "" + errorIn(files)));
      if (!(error < TOLERANCE)) {
        throw new SolverFailure("the self-check misses Hooke's law by a share of " + error + ".");
      }
      return String.format(
          Locale.ROOT,
          "The self-check passed on %s: a bar was pulled, stopped and resumed, and meets Hooke's"
              + " law to %.0e.",
          Format.count(ranks.size(), "rank"),
          error);
    } finally {
      remove(folder, ranks);
    }
  }

  private static void leg(Runner runner, Job job, Path folder, Opening.Mode mode) {
    try (Log silent = new Log(Writer.nullWriter(), 0)) {
      runner.run(job, folder, Opening.of(mode), silent);
    }
  }

  private static double errorIn(ResultFiles files) throws IOException {
    for (Path checkpoint : files.checkpoints().written()) {
      Inspection inspection = Inspection.of(checkpoint);
      if (!inspection.whole()) {
        throw new StorageFailure("the self-check failed: " + inspection.lines().get(0));
      }
    }
    Summary summary = Summary.read(files.summary()).orElseThrow();
    Summary.Probe top = Objects.requireNonNull(summary.measurements().probes().get("top"));
    return Math.abs(-top.displacement()[2] / THINNING - 1);
  }

  private static Path newFolder() throws IOException {
    Path here = Path.of("").toAbsolutePath();
    String prefix = "calve-doctor-";
    return Files.isWritable(here)
        ? Files.createTempDirectory(here, prefix)
        : Files.createTempDirectory(prefix);
  }

  /** Not collective, since a rank may have failed alone. */
  private static void remove(Path folder, Ranks ranks) {
    if (ranks.isRoot()) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      } catch (IOException stays) {
        System.err.println("Warning: " + folder + " could not be removed.");
      }
    }
  }
}
