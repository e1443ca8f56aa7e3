package calve.cli;

import calve.job.Job;
import calve.output.Opening;
import calve.parallel.Ranks;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description = "Run a job, or resume one.",
    customSynopsis = "calve run JOB.toml [OPTIONS] [-- PETSc options]",
    sortOptions = false,
    footer = {"", "Ctrl-C, SIGTERM and SIGUSR1 stop the run at a checkpoint, with exit code 75."})
final class RunCommand implements Subcommand {
  @Mixin JobOptions jobFile;
  @Mixin RankOptions rankOptions;
  @Mixin RunOptions options;

  @Override
  public int run() {
    Opening opening = options.opening();
    OptionalInt maxSteps = options.maxSteps();
    OptionalDouble walltime = options.walltime();
    Ranks ranks = rankOptions.start();
    Runner runner = new Runner(ranks, StopRequest.listen(walltime), maxSteps);
    Job job = jobFile.read(ranks);
    try (Log log = Log.standard()) {
      return Exit.of(runner.run(job, options.folder(job.name()), opening, log));
    }
  }
}
