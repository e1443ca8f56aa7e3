package calve.cli;

import calve.parallel.Ranks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "doctor",
    description = "Report the libraries, vector width and cores found, and run a self-check.",
    footer = {"", "It runs on two ranks, unless --ranks asks for another number."})
final class DoctorCommand implements Subcommand {
  @Mixin RankOptions rankOptions;

  @Override
  public int run() {
    Ranks ranks = rankOptions.start();
    try (Log log = Log.standard()) {
      Inventory.lines(ranks).forEach(log::say);
      Inventory.warnings().forEach(log::warn);
      ClusterChecks.ofRanks(ranks).forEach(log::warn);
      log.say(SelfCheck.run(ranks, log::warn));
    }
    return Exit.FINISHED;
  }
}
