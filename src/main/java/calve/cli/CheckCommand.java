package calve.cli;

import calve.job.Job;
import calve.parallel.Ranks;
import calve.simulation.Advice;
import calve.simulation.Domain;
import java.util.OptionalInt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = "Show a job as it is understood, its size, memory and warnings. Solves nothing.",
    customSynopsis = "calve check JOB.toml [OPTIONS]",
    sortOptions = false,
    footer = {"", "Memory is estimated for --ranks, which may be more than this machine has."})
final class CheckCommand implements Subcommand {
  @Mixin JobOptions jobFile;
  @Mixin RankOptions rankOptions;

  @Override
  public int run() {
    OptionalInt asked = rankOptions.asked();
    Ranks ranks = rankOptions.startAny();
    Job job = jobFile.read(ranks);
    Domain domain = Domain.build(job, ranks);
    try (Log log = Log.standard()) {
      log.say(job.text());
      long cells = domain.mesh().globalCellCount();
      log.say(job.name() + ": " + Words.size(job.dimension(), cells, domain.unknowns()) + ".");
      Advice.facts(domain, asked.orElse(ranks.size())).forEach(log::say);
      job.warnings().forEach(log::warn);
      Advice.warnings(domain).forEach(log::warn);
    }
    domain.mesh().close();
    return Exit.FINISHED;
  }
}
