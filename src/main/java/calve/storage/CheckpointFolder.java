package calve.storage;

import calve.failure.StorageFailure;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.text.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A run's checkpoints, numbered in the order of their writing. Methods that throw {@link
 * IOException} are for one process; the others are collective.
 */
public record CheckpointFolder(Path path) {
  private static final String STEM = "checkpoint-\\d{6,18}\\.h5";
  private static final String DAMAGED = ".damaged";
  private static final Pattern USABLE = Pattern.compile(STEM);
  private static final Pattern WRITTEN = Pattern.compile(STEM + "(\\.damaged)?");
  private static final Pattern UNFINISHED = Pattern.compile(STEM + "\\.partial.*");

  /** A newer checkpoint that could not be used, and a sentence that names it and says why. */
  public record PassedOver(Path file, String reason) {}

  /** The newest whole checkpoint, if there is one, and those after it. */
  public record Search(Optional<Checkpoint> found, List<PassedOver> passedOver) {}

  static boolean hasCheckpointName(Path file) {
    return WRITTEN.matcher(AtomicFiles.nameOf(file)).matches();
  }

  /** A checkpoint of a newer format stops the search with a refusal: it is not damaged. */
  public Search newestWhole(Ranks ranks) {
    List<String> names =
        Collectively.askRoot(ranks, "cannot read " + path, this::names).lines().toList();
    List<PassedOver> passedOver = new ArrayList<>();
    for (int i = names.size() - 1; i >= 0; i--) {
      Path file = path.resolve(names.get(i));
      try {
        return new Search(Optional.of(Checkpoint.open(file, ranks)), passedOver);
      } catch (StorageFailure damage) {
        passedOver.add(new PassedOver(file, String.valueOf(damage.getMessage())));
      }
    }
    return new Search(Optional.empty(), passedOver);
  }

  /** The name for the next checkpoint. */
  public String nextName(Ranks ranks) {
    return Collectively.askRoot(
        ranks,
        "cannot read " + path,
        () -> {
          long last = written().stream().mapToLong(AtomicFiles::numberOf).max().orElse(0);
          return Format.format("checkpoint-%06d.h5", last + 1);
        });
  }

  /** Every checkpoint that was finished, whether or not it is still whole; the oldest first. */
  public List<Path> written() throws IOException {
    return AtomicFiles.list(path, WRITTEN);
  }

  public void keepNewest(int count) throws IOException {
    List<Path> files = AtomicFiles.list(path, USABLE);
    AtomicFiles.delete(files.subList(0, Math.max(0, files.size() - count)));
  }

  /** Renames a damaged file, so that it never takes the place of a whole one among those kept. */
  public void setAside(Path file) throws IOException {
    Path aside = file.resolveSibling(AtomicFiles.nameOf(file) + DAMAGED);
    Files.move(file, aside, StandardCopyOption.REPLACE_EXISTING);
  }

  public void removeUnfinished() throws IOException {
    AtomicFiles.delete(AtomicFiles.list(path, UNFINISHED));
  }

  private String names() throws IOException {
    return AtomicFiles.list(path, USABLE).stream()
        .map(AtomicFiles::nameOf)
        .collect(Collectors.joining("\n"));
  }
}
