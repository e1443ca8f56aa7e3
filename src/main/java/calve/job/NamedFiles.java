package calve.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The files that a filled-in job names, where each is a string with an absolute path. */
public final class NamedFiles {
  private static final Pattern PATH = Pattern.compile("(?<== )\"/(?:[^\"\\\\\\n]|\\\\.)*+\"");

  private NamedFiles() {}

  /** Of a whole job, or of one of its values. */
  public static List<Path> in(String toml) {
    return PATH.matcher("= " + toml).results().map(found -> path(found.group())).toList();
  }

  /**
   * Whether two values differ only in their files' folders, and each earlier file is either gone or
   * the same as the later.
   */
  static boolean haveMoved(String before, String after) {
    List<Path> from = in(before);
    List<Path> to = in(after);
    return withoutPaths(before).equals(withoutPaths(after))
        && IntStream.range(0, from.size()).allMatch(i -> hasMoved(from.get(i), to.get(i)));
  }

  private static boolean hasMoved(Path from, Path to) {
    try {
      return Objects.equals(from.getFileName(), to.getFileName())
          && (!Files.exists(from) || Files.mismatch(from, to) < 0);
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static String withoutPaths(String value) {
    return PATH.matcher("= " + value).replaceAll("\"/\"");
  }

  private static Path path(String quoted) {
    return Path.of(quoted.substring(1, quoted.length() - 1).replaceAll("\\\\([\"\\\\])", "$1"));
  }
}
