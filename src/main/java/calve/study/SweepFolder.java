package calve.study;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.parallel.Collectively;
import calve.storage.AtomicFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Supplier;

/** A sweep's folder. The lock file marks it as one, and keeps the tasks of a job array in turn. */
record SweepFolder(Path path) {
  private static final String LOCK = ".sweep.lock";

  Path of(SweepCase run) {
    return path.resolve("runs").resolve(run.name());
  }

  void claim() {
    for (String name : SweepFiles.names()) {
      if (Files.exists(path.resolve(name), LinkOption.NOFOLLOW_LINKS)
          && !Files.exists(path.resolve(LOCK))) {
        throw new BadInput(
            "%s was not written by a sweep, and this one would replace it. Choose another folder"
                    .formatted(path.resolve(name))
                + " with --out.");
      }
    }
    try {
      Files.createDirectories(path.resolve("runs"));
      openLock().close();
    } catch (IOException failure) {
      throw new BadInput(
          "cannot write results to %s: %s. Choose another folder with --out."
              .formatted(path, Collectively.reason(failure)));
    }
  }

  /** The files, by name, are made under the lock, so that the last to be written know the most. */
  void replaceFiles(Supplier<Map<String, String>> maker) {
    try (FileChannel lock = openLock()) {
      waitFor(lock);
      Map<String, String> files = maker.get();
      for (String name : SweepFiles.names()) {
        String text = files.get(name);
        if (text == null) {
          Files.deleteIfExists(path.resolve(name));
        } else {
          AtomicFiles.write(path.resolve(name), text);
        }
      }
    } catch (IOException failure) {
      throw new StorageFailure("cannot write to " + path + ": " + Collectively.reason(failure));
    }
  }

  private FileChannel openLock() throws IOException {
    return FileChannel.open(
        path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  private static void waitFor(FileChannel lock) {
    try {
      lock.lock();
    } catch (IOException unsupported) {
      // Some parallel file systems have no locks; a later call writes the files again.
    }
  }
}
