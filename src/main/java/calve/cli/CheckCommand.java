package calve.cli;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.job.Job;
import calve.parallel.Ranks;
import calve.report.Layout;
import calve.setup.Advice;
import calve.setup.Problem;
import java.nio.file.Path;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "check",
    description = "Show a job as it is understood, with its size and warnings, and draw it.",
    customSynopsis = "calve check JOB.toml [OPTIONS]",
    sortOptions = false,
    footer = {"", "Memory is estimated for --ranks, which may be more than this machine has."})
final class CheckCommand implements Subcommand {
  @Mixin JobOptions jobFile;
  @Mixin RankOptions rankOptions;

  @Option(
      names = "--picture",
      paramLabel = "FILE.svg",
      description = "Where to draw the job. Default: results/<job name>-layout.svg.")
  @Nullable Path picture;

  @Override
  public int run() {
    if (picture != null && !picture.toString().toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw new BadInput("--picture is " + picture + ". Give a name that ends in .svg.");
    }
    OptionalInt asked = rankOptions.asked();
    Ranks ranks = rankOptions.startAny();
    Job job = jobFile.read(ranks);
    Problem domain = Problem.build(job, ranks);
    try (Log log = Log.standard()) {
      log.say(job.text());
      long cells = domain.mesh().globalCellCount();
      log.say(job.name() + ": " + Words.size(job.dimension(), cells, domain.unknowns()) + ".");
      Advice.facts(domain, asked.orElse(ranks.size())).forEach(log::say);
      job.warnings().forEach(log::warn);
      Advice.warnings(domain).forEach(log::warn);
      draw(domain, log);
    }
    domain.mesh().close();
    return Exit.FINISHED;
  }

  /** A job can be checked from a folder that cannot be written to. */
  private void draw(Problem domain, Log log) {
    Path file = picture == null ? Path.of("results", domain.job().name() + "-layout.svg") : picture;
    try {
      Layout.write(domain, file);
      log.say("The mesh, boundaries and notches are drawn in " + file + ".");
    } catch (StorageFailure failure) {
      if (picture != null) {
        throw failure;
      }
      log.warn(failure.getMessage() + ". Name another file with --picture.");
    }
  }
}
