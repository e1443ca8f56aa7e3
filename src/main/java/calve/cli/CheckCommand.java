package calve.cli;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.job.Job;
import calve.parallel.Ranks;
import calve.report.Layout;
import calve.setup.Advice;
import calve.setup.Problem;
import java.nio.file.Path;
import java.util.List;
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
    footer = {
      "",
      "Memory and time are estimated for --ranks, which may be more than this machine has."
    })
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
    Problem.Preview preview = Problem.preview(job, ranks);
    Forecast forecast = new Forecast(preview.sizing(), asked.orElse(ranks.size()));
    try (Log log = Log.standard()) {
      log.say(job.text());
      log.say(job.name() + ": " + forecast.count() + ".");
      Advice.facts(job).forEach(log::say);
      List.of(forecast.memory(), forecast.disk(), forecast.time()).forEach(log::say);
      log.say("Under Slurm:");
      log.say(forecast.sbatch(World.installed("jobs/run.slurm"), jobFile.words()));
      job.warnings().forEach(log::warn);
      Advice.warnings(preview).forEach(log::warn);
      forecast.warnings().forEach(log::warn);
      draw(preview, log);
    }
    preview.problem().mesh().close();
    return Exit.FINISHED;
  }

  /** A job can be checked from a folder that cannot be written to. */
  private void draw(Problem.Preview preview, Log log) {
    Problem domain = preview.problem();
    Path file = picture == null ? Path.of("results", domain.job().name() + "-layout.svg") : picture;
    try {
      Layout.write(domain, preview.sizing().exact(), file);
      log.say(
          (preview.sizing().exact()
                  ? "The mesh, boundaries and notches"
                  : "A sketch of the ice, and its boundaries and notches,")
              + " are drawn in "
              + file
              + ".");
    } catch (StorageFailure failure) {
      if (picture != null) {
        throw failure;
      }
      log.warn(failure.getMessage() + ". Name another file with --picture.");
    }
  }
}
