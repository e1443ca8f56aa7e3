package calve.cli;

import calve.report.Report;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Write a run's report.html again from its stored results, even while it runs.")
final class ReportCommand implements Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder of a run's results.")
  Path folder;

  @Override
  public int run() {
    if (World.speaks()) {
      try (Log log = Log.standard()) {
        log.say("Wrote " + Report.write(folder) + ".");
      }
    }
    return Exit.FINISHED;
  }
}
