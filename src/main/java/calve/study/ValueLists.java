package calve.study;

import calve.text.Csv;
import java.util.Arrays;
import java.util.List;

/** Lines of a job's values, where a value may itself be a TOML array, inline table or string. */
final class ValueLists {
  /** Stands in for a separator within a value. No text file or argument holds it. */
  private static final char HIDDEN = '\0';

  private ValueLists() {}

  /** The values between the commas of an argument. Their quotes stay. */
  static List<String> ofArgument(String list) {
    return Arrays.stream(hide(list, ',').split(",", -1))
        .map(value -> value.replace(HIDDEN, ',').strip())
        .toList();
  }

  /** The cells of a row of a table, in which an array or an inline table needs no quotes. */
  static List<String> ofRow(String row, char separator) {
    return Csv.cells(hide(row, separator), separator).stream()
        .map(cell -> cell.replace(HIDDEN, separator).strip())
        .toList();
  }

  private static String hide(String line, char separator) {
    char[] letters = line.toCharArray();
    boolean quoted = false;
    int depth = 0;
    for (int at = 0; at < letters.length; at++) {
      quoted ^= letters[at] == '"';
      depth +=
          quoted ? 0 : "[{".indexOf(letters[at]) >= 0 ? 1 : "]}".indexOf(letters[at]) >= 0 ? -1 : 0;
      if (letters[at] == separator && (quoted || depth > 0)) {
        letters[at] = HIDDEN;
      }
    }
    return new String(letters);
  }
}
