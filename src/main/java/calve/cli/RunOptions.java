package calve.cli;

import calve.failure.BadInput;
import calve.output.Opening;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a run writes, where it starts, and when it stops early. */
final class RunOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for results. Default: results/<job name>.")
  @Nullable Path out;

  @Option(names = "--overwrite", description = "Replace an earlier run in that folder.")
  boolean overwrite;

  @Option(names = "--resume", description = "Go on from the newest whole checkpoint there.")
  boolean resume;

  @Option(
      names = "--resume-or-start",
      description = "Resume, or start if no checkpoint was ever written. For queue scripts.")
  boolean resumeOrStart;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description = "Start from this checkpoint of another run.")
  @Nullable Path from;

  @Option(
      names = "--max-steps",
      paramLabel = "N",
      description = "Stop at a checkpoint after this many steps of this call.")
  @Nullable Integer maxSteps;

  @Option(
      names = "--walltime",
      paramLabel = "TIME",
      description = "Stop at a checkpoint after this long, as in \"90 minutes\" or 23:50:00.")
  @Nullable String walltime;

  Path folder(String jobName) {
    return out == null ? Path.of("results", jobName) : out;
  }

  Opening opening() {
    if ((overwrite ? 1 : 0) + (resume ? 1 : 0) + (resumeOrStart ? 1 : 0) > 1) {
      throw new BadInput("give only one of --overwrite, --resume and --resume-or-start.");
    }
    return new Opening(mode(), Optional.ofNullable(from));
  }

  OptionalInt maxSteps() {
    if (maxSteps != null && maxSteps < 0) {
      throw new BadInput("--max-steps is " + maxSteps + ". Give 0 or more.");
    }
    return maxSteps == null ? OptionalInt.empty() : OptionalInt.of(maxSteps);
  }

  /** In seconds. */
  OptionalDouble walltime() {
    return walltime == null ? OptionalDouble.empty() : OptionalDouble.of(WallTime.parse(walltime));
  }

  private Opening.Mode mode() {
    if (resume) {
      return Opening.Mode.RESUME;
    } else if (resumeOrStart) {
      return Opening.Mode.RESUME_OR_START;
    }
    return overwrite ? Opening.Mode.OVERWRITE : Opening.Mode.NEW;
  }
}
