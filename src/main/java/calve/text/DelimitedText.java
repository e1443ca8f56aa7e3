package calve.text;

import java.util.ArrayList;
import java.util.List;

/**
 * Delimited text that is mostly numbers. The separator is the one of tab, semicolon, bar, blanks
 * and comma that finds the most rows of numbers. Empty rows are left out.
 */
public record DelimitedText(List<Row> rows, Numerals numerals) {
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', Csv.BLANKS, ',');
  private static final int SAMPLED_LINES = 500;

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
    List<Csv.Line> lines = Csv.lines(withoutPreamble(text));
    char separator = separator(lines.subList(0, Math.min(lines.size(), SAMPLED_LINES)));
    List<Row> rows = rows(lines, separator);
    Numerals numerals = new Numerals(separator != ';');
    rows.stream().filter(Row::isData).forEach(row -> row.cells().forEach(numerals::observe));
    return new DelimitedText(rows, numerals);
  }

  /** PANGAEA's tables start with a description in the brackets of a C comment. */
  private static String withoutPreamble(String text) {
    int end = text.startsWith("/*") ? text.indexOf("*/") : -1;
    return end < 0
        ? text
        : text.substring(0, end).replaceAll("[^\n]", "") + text.substring(end + 2);
  }

  private static char separator(List<Csv.Line> lines) {
    char best = ',';
    long most = 0;
    for (char separator : SEPARATORS) {
      long found =
          rows(lines, separator).stream()
              .filter(row -> row.isData() && !(separator == Csv.BLANKS && hasPaddedComma(row)))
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

  private static List<Row> rows(List<Csv.Line> lines, char separator) {
    List<Row> rows = new ArrayList<>();
    for (Csv.Line line : lines) {
      String stripped = line.text().stripLeading();
      boolean isComment = line.isHashComment() || stripped.startsWith("%");
      List<String> cells = new ArrayList<>();
      for (String cell : Csv.cells(isComment ? stripped.substring(1) : line.text(), separator)) {
        // Among blanks, the heading "x (km)" is still one cell.
        boolean isUnit = separator == Csv.BLANKS && (cell.startsWith("(") || cell.startsWith("["));
        int last = cells.size() - 1;
        boolean joins = isUnit && last >= 0 && cells.get(last).matches("\\p{L}\\S{0,40}");
        cells.add((joins ? cells.remove(last) + " " : "") + cell.replace("\"", ""));
      }
      rows.add(new Row(line.number(), cells, isComment));
    }
    rows.removeIf(row -> row.width() == 0);
    return rows;
  }
}
