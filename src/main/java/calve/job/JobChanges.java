package calve.job;

import calve.failure.BadInput;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TomlText;
import calve.param.TomlTree;
import calve.param.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares the job that a checkpoint stores with the job that resumes it. */
public final class JobChanges {
  /**
   * A key whose value differs. Values are TOML, or "not set".
   *
   * @param voidsState whether the stored state would be meaningless after it
   * @param isMove whether it only names the same files in another folder
   */
  public record Change(
      String key, String before, String after, boolean voidsState, boolean isMove) {
    @Override
    public String toString() {
      return key + " was " + before + " and is now " + after;
    }
  }

  /** A stored job lacks the keys of later versions, and stands for their former values. */
  private record Setting(String value, boolean fixed, boolean isFormer) {}

  private static final String CHECKSUM_KEY = "the checksum of geometry.file";

  private JobChanges() {}

  /** All changes between two filled-in jobs; see {@link Job#text}. */
  public static List<Change> between(String stored, String resuming) {
    Map<String, Setting> before = settings(stored);
    Map<String, Setting> after = settings(resuming);
    Set<String> keys = new LinkedHashSet<>(before.keySet());
    keys.addAll(after.keySet());
    List<Change> changes = new ArrayList<>();
    for (String key : keys) {
      Optional<Setting> old = Optional.ofNullable(before.get(key));
      Optional<Setting> now = Optional.ofNullable(after.get(key));
      if (!old.equals(now) && !(old.isEmpty() && now.orElseThrow().isFormer())) {
        boolean isMove =
            old.isPresent()
                && now.isPresent()
                && NamedFiles.haveMoved(old.get().value(), now.get().value());
        changes.add(
            new Change(
                key,
                shown(old),
                shown(now),
                !isMove
                    && !(key.equals(CHECKSUM_KEY) && readsMore(stored, resuming))
                    && old.or(() -> now).orElseThrow().fixed(),
                isMove));
      }
    }
    return changes;
  }

  /**
   * The changes that a resumed run makes.
   *
   * @throws BadInput naming every change that makes the stored state meaningless
   */
  public static List<Change> allowed(String stored, Job job) {
    List<Change> changes = between(stored, job.text());
    List<String> refused =
        changes.stream().filter(Change::voidsState).map(Change::toString).toList();
    if (!refused.isEmpty()) {
      throw new BadInput(
          "cannot resume, because the stored state would be meaningless after these changes:\n    "
              + String.join("\n    ", refused)
              + "\nUndo them, or start a new run with another --out or with --overwrite.");
    }
    return changes;
  }

  /**
   * A job that does not say what its grid gives was stored when firn air and Bedmap3's surface were
   * not read. The same file then had another checksum, and the stored ice goes on as it was.
   */
  private static boolean readsMore(String stored, String resuming) {
    return !stored.contains("# the file gives")
        && resuming
            .lines()
            .anyMatch(
                line ->
                    line.matches(
                        "(?i)# the file gives .*(firn air |surface \"surface.?topography\").*"));
  }

  private static String shown(Optional<Setting> setting) {
    return setting.map(given -> TomlText.excerpt(given.value())).orElse("not set");
  }

  private static Map<String, Setting> settings(String text) {
    Map<String, Setting> settings = new LinkedHashMap<>();
    collect(TomlTree.parse(text, "the checkpoint's job"), JobReader.TABLES, "", settings);
    String marker = "# " + GeometryReader.CHECKSUM + " ";
    text.lines()
        .filter(line -> line.startsWith(marker))
        .map(line -> new Setting(line.substring(marker.length()), true, false))
        .forEach(checksum -> settings.put(CHECKSUM_KEY, checksum));
    return settings;
  }

  private static void collect(
      Value value, KeyTable declaration, String path, Map<String, Setting> into) {
    if (value instanceof Value.Array array) {
      for (int i = 0; i < array.items().size(); i++) {
        collect(array.items().get(i), declaration, path + "[" + i + "]", into);
      }
    } else if (value instanceof Value.Table table) {
      table.entries().forEach((key, entry) -> collectEntry(key, entry, declaration, path, into));
    }
  }

  private static void collectEntry(
      String key, Value entry, KeyTable declaration, String path, Map<String, Setting> into) {
    String name = KeyTable.join(path, key);
    Optional<KeyTable> inner = declaration.inner(key);
    if (inner.isPresent() && !declaration.isOpen()) {
      collect(entry, inner.get(), name, into);
    } else {
      boolean fixed =
          declaration.parameter(key).map(Parameter::fixed).orElse(!declaration.isOpen());
      String value = TomlText.of(entry);
      Optional<String> usual = declaration.parameter(key).flatMap(Parameter::writtenFormer);
      into.put(name, new Setting(value, fixed, usual.equals(Optional.of(value))));
    }
  }
}
