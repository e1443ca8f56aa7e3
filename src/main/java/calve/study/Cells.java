package calve.study;

import calve.text.Numerals;
import java.util.ArrayList;
import java.util.List;

/** Lists of a job's values in one line, where a value may itself be a list or a quoted text. */
final class Cells {
  private Cells() {}

  /** Splits at each separator outside quotes and brackets, and strips blanks. Quotes stay. */
  static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int depth = 0;
    int start = 0;
    for (int at = 0; at < line.length(); at++) {
      char letter = line.charAt(at);
      quoted ^= letter == '"';
      if (!quoted && (letter == '[' || letter == '{')) {
        depth++;
      } else if (!quoted && (letter == ']' || letter == '}')) {
        depth--;
      } else if (!quoted && depth <= 0 && letter == separator) {
        cells.add(line.substring(start, at).strip());
        start = at + 1;
      }
    }
    cells.add(line.substring(start).strip());
    return cells;
  }

  /** What a cell of a CSV file stands for. */
  static String unquote(String cell) {
    boolean quoted = cell.matches("\".*\"|'.*'");
    return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"").strip() : cell;
  }

  /** A cell for a CSV file, which a spreadsheet will not take for a formula. */
  static String quote(String text) {
    boolean looksLikeFormula = text.matches("(?s)[=+@\\-\\t\\r].*") && !Numerals.isNumber(text);
    String safe = looksLikeFormula ? "'" + text : text;
    return safe.matches("(?s).*[,;\"\\r\\n].*") ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
