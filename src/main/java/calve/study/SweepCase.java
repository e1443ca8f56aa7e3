package calve.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.text.Format;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** What sets one run of a sweep apart from the job. */
public record SweepCase(List<Change> changes) {
  /** Leaves room for a checksum in the 255 bytes of a file's name. */
  private static final int LONGEST_NAME = 120;

  /** A key of the job, and its value as {@code --set} takes it. */
  public record Change(String key, String value) {}

  public SweepCase {
    changes = List.copyOf(changes);
  }

  /** As arguments of {@code --set}. */
  public List<String> overrides() {
    return changes.stream().map(change -> change.key + "=" + change.value).toList();
  }

  /**
   * The name of the run's folder. It follows from the values and not from the run's place or the
   * keys' order, so that a sweep finds its runs again after values were added.
   */
  public String name() {
    String full = overrides().stream().sorted().collect(Collectors.joining(","));
    String safe = full.replaceAll("[^A-Za-z0-9_.,=+-]+", "_");
    if (safe.equals(full) && full.length() <= LONGEST_NAME) {
      return full.isEmpty() ? "unchanged" : full;
    }
    CRC32 checksum = new CRC32();
    checksum.update(full.getBytes(UTF_8));
    return Format.format(
        "%s-%08x", safe.substring(0, Math.min(safe.length(), LONGEST_NAME)), checksum.getValue());
  }

  /** A key's value; empty where the job's own stands. */
  String value(String key) {
    return changes.stream().filter(c -> c.key.equals(key)).map(c -> c.value).findFirst().orElse("");
  }

  /** Its values, in words. */
  String describe() {
    return changes.isEmpty()
        ? "the job unchanged"
        : describe(changes.stream().map(Change::key).toList());
  }

  /** The values of some keys, in words. */
  String describe(List<String> keys) {
    return keys.stream()
        .map(key -> key + (value(key).isEmpty() ? " as in the job" : " = " + value(key)))
        .collect(Collectors.joining(", "));
  }

  SweepCase and(SweepCase other) {
    return new SweepCase(Stream.concat(changes.stream(), other.changes.stream()).toList());
  }
}
