package calve.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.QuoteMode;

/** Splits delimited text into lines and cells, with quotes as in RFC 4180. */
public final class Csv {
  /** As a separator, it stands for any run of blanks and tabs. */
  public static final char BLANKS = ' ';

  /** A quote that is never closed, or has text after it, is no error. */
  private static final CSVFormat LENIENT =
      CSVFormat.DEFAULT.builder().setLenientEof(true).setTrailingData(true).get();

  /** A whole cell in quotes. It starts with text, since a quote by itself is a ditto mark. */
  private static final String QUOTED =
      "(?<![^\\s;,|])\"(?![\\s;,|])(?:[^\"]|\"\")*+\"(?![^\\s;,|])";

  /** A comment, or else a line that goes on past the line breaks in its quoted cells. */
  private static final Pattern LINE =
      Pattern.compile("(?:\\h*+[#%][^\\n]*+|(?:" + QUOTED + "|[^\\n])*+)\\n?");

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/?[AV]\\b|[A-Z/0]{3,8}[!?])");

  /** The text of one row, and the number of the file's line on which it starts, from 1. */
  public record Line(int number, String text) {
    /** Whether it starts with a # that is not part of a spreadsheet's error, such as #N/A. */
    public boolean isHashComment() {
      String stripped = text.stripLeading();
      return stripped.startsWith("#") && !SPREADSHEET_ERROR.matcher(stripped).lookingAt();
    }
  }

  private Csv() {}

  /**
   * The rows of a text from {@link TextFile}. A line break in a quoted cell becomes a blank. Rows
   * are found before cells, so that a stray quote in a title or a note spoils no other row.
   */
  public static List<Line> lines(String text) {
    List<Line> lines = new ArrayList<>();
    Matcher line = LINE.matcher(text.replace('\u00a0', ' ').replaceAll("[\u201c\u201d]", "\""));
    for (int number = 1; line.find() && line.start() < text.length(); ) {
      List<String> parts = line.group().lines().toList();
      lines.add(new Line(number, String.join(" ", parts)));
      number += parts.size();
    }
    return lines;
  }

  /** The cells of a line that a person wrote, without padding and without quotes of either kind. */
  public static List<String> cells(String line, char separator) {
    // In this quote mode an empty cell reads as null unless it is quoted.
    CSVFormat format =
        LENIENT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setQuoteMode(QuoteMode.ALL_NON_NULL)
            .get();
    return parse(separator == BLANKS ? line.replace('\t', ' ') : line, format).stream()
        .filter(cell -> cell != null || separator != BLANKS)
        .map(cell -> cell == null ? "" : cell.strip())
        .map(
            cell ->
                cell.length() > 1 && cell.startsWith("'") && cell.endsWith("'")
                    ? cell.substring(1, cell.length() - 1).strip()
                    : cell)
        .toList();
  }

  /** The cells of a line with commas that Calve wrote, exactly as they were given. */
  public static List<String> exactCells(String line) {
    return parse(line, LENIENT);
  }

  /** A cell to write. One with a semicolon is quoted too, since spreadsheets may split at that. */
  public static String quote(String text) {
    return text.matches("[^,;\"\\r\\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static List<String> parse(String line, CSVFormat format) {
    try (CSVParser parser = CSVParser.parse(line, format)) {
      return parser.stream().findFirst().map(cells -> cells.toList()).orElse(List.of());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
