package calve.param;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The values of one table as they were understood, from which the filled-in job is written. */
public final class Transcript {
  private final KeyTable declaration;
  private final String path;
  private final Set<String> lines = new LinkedHashSet<>();
  private final List<Transcript> tables = new ArrayList<>();

  Transcript(KeyTable declaration, String path) {
    this.declaration = declaration;
    this.path = path;
  }

  Transcript open(KeyTable table, String tablePath) {
    for (Transcript known : tables) {
      if (known.path.equals(tablePath) && !table.isRepeated()) {
        return known;
      }
    }
    Transcript inner = new Transcript(table, tablePath);
    tables.add(inner);
    return inner;
  }

  public void value(String key, String toml, String unit) {
    lines.add(TomlText.key(key) + " = " + toml + (unit.isEmpty() ? "" : "  # " + unit));
  }

  public void comment(String text, String unit) {
    lines.add(("# " + text + " " + unit).strip());
  }

  /** TOML, with the tables in their declared order. */
  public String text() {
    StringBuilder text = new StringBuilder();
    if (!lines.isEmpty()) {
      text.append(declaration.isRepeated() ? "\n[[" + path + "]]\n" : "\n[" + path + "]\n");
      lines.forEach(line -> text.append(line).append('\n'));
    }
    tables.stream()
        .sorted(Comparator.comparingInt(table -> declaration.tables().indexOf(table.declaration)))
        .forEach(table -> text.append(table.text()));
    return text.toString();
  }
}
