package calve.cli;

import calve.failure.BadInput;
import calve.verification.Verification;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Run problems whose answers are known, and compare.",
    customSynopsis = "calve verify [CASE...] [OPTIONS] [-- PETSc options]",
    sortOptions = false,
    footer = {
      "",
      "The exit code is 1 if a value is missed. A known miss counts only if it has changed."
    })
final class VerifyCommand implements Subcommand {
  private static final String FOLDER = "jobs/verification";

  @Parameters(paramLabel = "CASE", description = "The cases to run. Default: all.")
  List<String> cases = new ArrayList<>();

  @Option(names = "--list", description = "Name the cases, and run none.")
  boolean list;

  @Option(
      names = "--quick",
      description = "Leave out the finer meshes, the variations and the long cases.")
  boolean quick;

  @Mixin RankOptions rankOptions;

  @Override
  public int run() {
    try (Log log = Log.standard()) {
      if (list) {
        Verification.list().forEach(log::say);
        return Exit.FINISHED;
      }
      boolean met = Verification.run(cases, jobs(), quick, rankOptions.start(), log::say);
      RankOptions.unusedPetscOptions().forEach(log::warn);
      return met ? Exit.FINISHED : Exit.OTHER;
    }
  }

  /** The installation's job files, or else those of the checkout that is the working folder. */
  private static Path jobs() {
    Path installed = World.installed(FOLDER);
    for (Path folder : List.of(installed, Path.of(FOLDER))) {
      if (Files.isDirectory(folder)) {
        return folder;
      }
    }
    throw new BadInput(
        "the cases' job files are not in " + installed + ". Unpack Calve's archive again.");
  }
}
