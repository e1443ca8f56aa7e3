package calve.output;

import calve.failure.BadInput;
import calve.parallel.Collectively;
import calve.storage.AtomicFiles;
import calve.storage.FeatureFile;
import calve.storage.Mount;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.storage.Summary;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Rank 0's hold on the results folder. The lock is the operating system's, so it ends with the
 * process, however that ends. The lock file stays: removing it would let two runs lock two files.
 */
final class ResultsFolder {
  private static final String MARK = "A running Calve locks this file.\n";

  private final ResultFiles files;
  private @Nullable FileChannel lock;

  ResultsFolder(ResultFiles files) {
    this.files = files;
  }

  /**
   * Returns a warning if the file system has no locks that all nodes see, and else an empty text.
   */
  String lock() {
    FileChannel channel = openLockFile();
    lock = channel;
    try {
      if (channel.tryLock() == null) {
        throw inUse();
      }
      return Mount.of(files.folder()).flatMap(Mount::lockWarning).orElse("");
    } catch (OverlappingFileLockException heldByThisProcess) {
      throw inUse();
    } catch (IOException unsupported) {
      return "%s cannot be locked (%s). Take care that no other run writes to it."
          .formatted(files.folder(), Collectively.reason(unsupported));
    }
  }

  void unlock() {
    try {
      if (lock != null) {
        lock.close();
      }
    } catch (IOException ignored) {
      // The lock ends with the process in any case.
    }
  }

  /** Refuses to start afresh where that would replace a user's files, or an unwanted run's. */
  void requireFreeToStart(boolean mayReplaceRun) throws IOException {
    List<Path> present = resultsPresent();
    if (present.isEmpty()) {
      return;
    }
    if (!holdsRun()) {
      throw new BadInput(
          "%s was not written by a Calve run, and the results would replace it."
                  .formatted(present.get(0))
              + " Choose another folder with --out.");
    }
    if (!mayReplaceRun) {
      throw new BadInput(
          files.folder()
              + " holds an earlier run. Continue it with --resume, replace it with --overwrite,"
              + " or choose another folder with --out.");
    }
  }

  boolean everHadCheckpoint() throws IOException {
    return !files.checkpoints().written().isEmpty()
        || summary().map(Summary::checkpoint).isPresent();
  }

  boolean holdsCheckpoint(Path file) throws IOException {
    for (Path own : files.checkpoints().written()) {
      if (Files.isSameFile(own, file)) {
        return true;
      }
    }
    return false;
  }

  Optional<Summary> summary() throws IOException {
    return Summary.read(files.summary());
  }

  /** Removes an earlier run's files, and nothing else. */
  void clear() throws IOException {
    // Checkpoints go first: one that outlived its series could be resumed with steps missing.
    AtomicFiles.delete(files.checkpoints().written());
    AtomicFiles.delete(files.topLevel());
    rewind(0, warning -> {});
  }

  /** Removes what was written for this step and later ones. */
  void rewind(int step, Consumer<String> warnings) throws IOException {
    files.fields().removeFrom(step);
    for (SeriesFile table : files.tables()) {
      table
          .removeFrom(step)
          .ifPresent(
              copy ->
                  warnings.accept(
                      "%s was changed by another program. It goes on in Calve's form, with the rows that could be read, and the changed file is kept as %s."
                          .formatted(table.path(), copy.getFileName())));
    }
    for (FeatureFile shapes : files.features()) {
      shapes.removeFrom(step);
    }
  }

  void removeUnfinished() throws IOException {
    files.checkpoints().removeUnfinished();
    files.fields().removeUnfinished();
    for (Path file : files.topLevel()) {
      Files.deleteIfExists(Path.of(file + AtomicFiles.PARTIAL));
    }
  }

  /** Marks the folder as a run's, for a run that is killed before its first summary. */
  void mark() throws IOException {
    if (lock != null) {
      lock.write(ByteBuffer.wrap(MARK.getBytes(StandardCharsets.UTF_8)), 0);
    }
  }

  private boolean holdsRun() throws IOException {
    return (lock != null && lock.size() > 0) || summary().isPresent() || everHadCheckpoint();
  }

  private List<Path> resultsPresent() throws IOException {
    List<Path> present = new ArrayList<>(files.topLevel());
    present.removeIf(file -> !Files.exists(file, LinkOption.NOFOLLOW_LINKS));
    present.addAll(files.fields().files());
    present.addAll(files.checkpoints().written());
    return present;
  }

  private FileChannel openLockFile() {
    try {
      if (!Files.isDirectory(files.folder())) {
        Files.createDirectories(files.folder());
      }
      return FileChannel.open(files.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException failure) {
      throw new BadInput(
          "cannot write results to %s: %s. Choose another folder with --out."
              .formatted(files.folder(), Collectively.reason(failure)));
    }
  }

  private BadInput inUse() {
    return new BadInput(
        "another run is writing to %s. Wait for it, stop it, or choose another folder with --out."
            .formatted(files.folder()));
  }
}
