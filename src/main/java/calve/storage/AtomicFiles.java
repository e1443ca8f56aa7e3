package calve.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.StorageFailure;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a file under a temporary name, syncs it and renames it, so that a reader, or a run that
 * follows a crash, sees either the old file or the whole new one.
 */
public final class AtomicFiles {
  /** Ends the name of a file that is still being written. */
  public static final String PARTIAL = ".partial";

  private AtomicFiles() {}

  /** Replaces a text file, from one process. */
  public static void write(Path file, String text) throws IOException {
    Path partial = partial(file);
    try {
      Files.write(partial, text.getBytes(UTF_8));
      sync(partial);
      publish(partial, file);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Lets one process fill a temporary file, and gives it its name. */
  public static void fill(Path file, Consumer<Path> writer) throws IOException {
    Path partial = partial(file);
    try {
      // A library's message for a folder that is missing or closed is seldom as clear as Java's.
      Files.write(partial, new byte[0]);
      writer.accept(partial);
      sync(partial);
      publish(partial, file);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  /** Collective: lets the ranks fill a temporary file, and gives it its name. */
  static void write(Path file, Ranks ranks, Consumer<Path> writer) {
    String context = "cannot write " + file;
    Path partial = partial(file);
    Collectively.onRoot(ranks, context, () -> Files.createDirectories(folderOf(file)));
    try {
      writer.accept(partial);
      // Each host has its own cache of what it wrote.
      Collectively.onAll(ranks, context, () -> sync(partial));
      Collectively.onRoot(ranks, context, () -> publish(partial, file));
    } catch (StorageFailure failure) {
      Collectively.onRoot(ranks, context, () -> Files.deleteIfExists(partial));
      throw failure;
    }
  }

  /** The numbered files of a folder whose names match, in order; none if the folder is absent. */
  static List<Path> list(Path folder, Pattern names) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> names.matcher(nameOf(file)).matches())
          .sorted(Comparator.comparingLong(AtomicFiles::numberOf))
          .toList();
    }
  }

  /** The number in a name such as {@code step-000025.h5}. */
  static long numberOf(Path file) {
    String name = nameOf(file);
    return Long.parseLong(name.substring(name.indexOf('-') + 1, name.indexOf('.')));
  }

  public static void delete(List<Path> files) throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static Path partial(Path file) {
    return file.resolveSibling(nameOf(file) + PARTIAL);
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }

  static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  private static void publish(Path partial, Path file) throws IOException {
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    try (FileChannel folder = FileChannel.open(folderOf(file), StandardOpenOption.READ)) {
      folder.force(true);
    } catch (IOException unsupported) {
      // Some network file systems cannot sync a folder; their renames are durable without it.
    }
  }
}
