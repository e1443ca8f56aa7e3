package calve.cli;

import calve.storage.Inspection;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    description = "Show what a checkpoint holds, and whether it is whole.",
    footer = {"", "The exit code is 2 for a damaged checkpoint."})
final class InspectCommand implements Subcommand {
  @Parameters(paramLabel = "FILE.h5", description = "A file in the checkpoints folder of a run.")
  Path file;

  @Override
  public int run() {
    Inspection inspection = Inspection.of(file);
    try (Log log = Log.standard()) {
      inspection.lines().forEach(log::say);
    }
    return inspection.whole() ? Exit.FINISHED : Exit.BAD_INPUT;
  }
}
