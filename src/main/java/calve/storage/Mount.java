package calve.storage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The file system that a path lies on, as Linux lists it. */
public record Mount(Path point, String type, List<String> options) {
  /** With these options, Lustre and NFS grant a lock without asking the other nodes. */
  private static final Set<String> LOCAL_LOCKS =
      Set.of("localflock", "nolock", "local_lock=all", "local_lock=posix");

  /** Empty where it cannot be told. */
  public static Optional<Mount> of(Path path) {
    try {
      return among(
          Files.readAllLines(Path.of("/proc/self/mounts"), StandardCharsets.ISO_8859_1),
          path.toRealPath());
    } catch (IOException | InvalidPathException unknown) {
      return Optional.empty();
    }
  }

  /** The innermost, and of several in one place the last. */
  static Optional<Mount> among(List<String> lines, Path path) {
    return lines.stream()
        .map(line -> line.split(" ", -1))
        .filter(words -> words.length > 3)
        .map(
            words ->
                new Mount(
                    Path.of(words[1].replace("\\040", " ")),
                    words[2],
                    List.of(words[3].split(",", -1))))
        .filter(mount -> path.startsWith(mount.point))
        .reduce((first, next) -> next.point.startsWith(first.point) ? next : first);
  }

  public Optional<String> lockWarning() {
    return options.stream()
        .filter(LOCAL_LOCKS::contains)
        .findFirst()
        .map(
            option ->
                "%s (%s) is mounted with %s, so a lock holds on one node only. Take care that no run on another node writes to the same folder."
                    .formatted(point, type, option));
  }
}
