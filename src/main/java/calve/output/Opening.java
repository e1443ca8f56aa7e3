package calve.output;

import java.nio.file.Path;
import java.util.Optional;

/**
 * How a run takes over its results folder.
 *
 * @param from another run's checkpoint, to start from where this run would otherwise start afresh
 */
public record Opening(Mode mode, Optional<Path> from) {

  /** What to do about an earlier run in the folder. */
  public enum Mode {
    /** Refuse it. */
    NEW,
    /** Remove its files. */
    OVERWRITE,
    /** Continue it, and refuse if there is none. */
    RESUME,
    /** Continue it, unless it never wrote a checkpoint. */
    RESUME_OR_START
  }

  public static Opening of(Mode mode) {
    return new Opening(mode, Optional.empty());
  }
}
