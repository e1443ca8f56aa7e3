package calve.cli;

import calve.study.Halvings;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "converge",
    customSynopsis = "calve converge JOB.toml [OPTIONS] [-- PETSc options]",
    description = {
      "Repeat a job at half its length scale, its cells and its step, and say how far its day and"
          + " berg move.",
      "It is a sweep of four runs, and goes on where it stopped. The folder defaults to"
          + " results/<job name>-converge."
    })
final class ConvergeCommand implements Subcommand {
  @Spec CommandSpec command;
  @Mixin JobOptions job;
  @Mixin RankOptions ranks;
  @Mixin RunOptions options;

  @Override
  public int run() {
    SweepCommand runner = new SweepCommand();
    runner.command = command;
    runner.job = job;
    runner.ranks = ranks;
    runner.options = options;
    Halvings halvings = new Halvings(job.file, job.overrides, Optional.ofNullable(options.out));
    try (Log log = Log.standard()) {
      int code = runner.runAll(halvings.sweep(), log, false);
      halvings.findings().forEach(log::say);
      log.say(halvings.sweep().whereResultsAre());
      return code;
    }
  }
}
