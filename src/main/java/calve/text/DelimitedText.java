package calve.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Delimited text that is mostly numbers. The separator is the one of tab, semicolon, bar, blanks
 * and comma that finds the most rows of numbers. Empty rows are left out.
 */
public record DelimitedText(List<Row> rows, Numerals numerals) {
  private static final char BLANKS = ' ';
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', BLANKS, ',');
  private static final int SAMPLED_LINES = 500;
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/?[AV]\\b|[A-Z/0]{3,8}[!?])");

  /** The cells of one line, without quotes or padding; lines count from 1. */
  public record Row(int line, List<String> cells, boolean isComment) {
    /** The cell, or an empty one past the end of the row. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether the row holds two or more numbers. */
    public boolean isData() {
      return !isComment && cells.stream().filter(Numerals::isNumber).limit(2).count() == 2;
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  /** Splits text from {@link TextFile} into rows. */
  public static DelimitedText parse(String text) {
    List<String> lines = text.lines().toList();
    char separator = separator(lines.subList(0, Math.min(lines.size(), SAMPLED_LINES)));
    List<Row> rows = rows(lines, separator);
    Numerals numerals = new Numerals(separator != ';');
    rows.stream().filter(Row::isData).forEach(row -> row.cells().forEach(numerals::observe));
    return new DelimitedText(rows, numerals);
  }

  /** Whether a line starts with a # that is not part of a spreadsheet's error, such as #N/A. */
  public static boolean isHashComment(String line) {
    String stripped = line.stripLeading();
    return stripped.startsWith("#") && !SPREADSHEET_ERROR.matcher(stripped).lookingAt();
  }

  private static char separator(List<String> lines) {
    char best = ',';
    long most = 0;
    for (char separator : SEPARATORS) {
      long found =
          rows(lines, separator).stream()
              .filter(row -> row.isData() && !(separator == BLANKS && hasPaddedComma(row)))
              .count();
      if (found > most) {
        best = separator;
        most = found;
      }
    }
    return best;
  }

  /** In "0, 400" the comma parts the columns, and is no decimal mark. */
  private static boolean hasPaddedComma(Row row) {
    return row.cells().stream().anyMatch(cell -> cell.matches(",[-+.\\d]*|.*\\d\\.?,"));
  }

  private static List<Row> rows(List<String> lines, char separator) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace('\u00a0', ' ');
      String stripped = line.stripLeading();
      boolean isComment = isHashComment(stripped) || stripped.startsWith("%");
      Row row =
          new Row(i + 1, split(isComment ? stripped.substring(1) : line, separator), isComment);
      if (row.width() > 0) {
        rows.add(row);
      }
    }
    return rows;
  }

  private static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char letter = line.charAt(i);
      if (letter == '"' || letter == '\u201c' || letter == '\u201d') {
        quoted = !quoted;
      } else if (!quoted && (letter == separator || (separator == BLANKS && letter == '\t'))) {
        add(cells, cell.toString().strip(), separator);
        cell.setLength(0);
      } else {
        cell.append(letter);
      }
    }
    add(cells, cell.toString().strip(), separator);
    return cells;
  }

  private static void add(List<String> cells, String cell, char separator) {
    boolean isUnit = cell.startsWith("(") || cell.startsWith("[");
    int last = cells.size() - 1;
    if (separator == BLANKS && isUnit && last >= 0 && cells.get(last).matches("\\p{L}\\S{0,40}")) {
      cells.set(last, cells.get(last) + " " + cell);
    } else if (separator != BLANKS || !cell.isEmpty()) {
      boolean singleQuoted = cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'");
      cells.add(singleQuoted ? cell.substring(1, cell.length() - 1) : cell);
    }
  }
}
