package calve.study;

import calve.failure.BadInput;
import calve.param.Place;
import calve.text.Csv;
import calve.text.Numerals;
import calve.text.TextFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a table of cases: a header of job keys, then a row a run. The header shows the separator,
 * and what stands above it is a title. An empty cell keeps the job's value.
 */
final class CasesFile {
  private static final long MAX_BYTES = 4 << 20;
  private static final int LONGEST_LINE = 10_000;
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', Csv.BLANKS);

  /** For a table of one column: ASCII's unit separator, which text does not hold. */
  private static final char NO_SEPARATOR = '\u001f';

  private static final Pattern KEY =
      Pattern.compile("[A-Za-z_]{2,}+(?:\\[\\d|\\.[A-Za-z_\"\\d])[^=]*");
  private static final Pattern QUANTITY = Pattern.compile("(.{1,64}?)(\\s*\\p{L}+)?");

  private static final Pattern REMARKS =
      Pattern.compile("(?i)(note|remark|comment|description|label|name)s?");

  private record Row(Place place, List<String> cells) {}

  private final Path file;
  private final List<Csv.Line> lines;

  private CasesFile(Path file) {
    this.file = file;
    lines = Csv.lines(TextFile.read(file, MAX_BYTES));
  }

  static List<SweepCase> read(Path file) {
    return new CasesFile(file).cases();
  }

  private List<SweepCase> cases() {
    for (int at = 0; at < lines.size(); at++) {
      char separator = separator(at);
      Row header = row(at, separator);
      if (isHeader(header)) {
        return cases(keys(header), rowsAfter(at, header, separator), separator);
      }
    }
    throw new BadInput(
        file
            + " has no header of job keys. Name each column in full, as in"
            + " geometry.thickness,fracture.length_scale.");
  }

  /** A sentence that only mentions a key, or a file's name above the table, is a title. */
  private static boolean isHeader(Row row) {
    List<String> cells =
        row.cells.stream().filter(cell -> !cell.isEmpty() && !isRemark(cell)).toList();
    long keys = cells.stream().filter(CasesFile::isKey).count();
    return keys > 0 && 2 * keys >= cells.size();
  }

  private static boolean isKey(String cell) {
    return KEY.matcher(cell).matches() && !cell.matches("(?i).*\\.(csv|tsv|txt|toml|xlsx?)");
  }

  /** Any other column that is no key may be a misspelt one. */
  private static boolean isRemark(String heading) {
    return REMARKS.matcher(heading).matches();
  }

  private char separator(int header) {
    return SEPARATORS.stream()
        .filter(separator -> row(header, separator).cells.size() > 1)
        .findFirst()
        .orElse(NO_SEPARATOR);
  }

  /** An unnamed first column numbers the rows, as pandas and R write it. */
  private static List<String> keys(Row header) {
    List<String> keys = new ArrayList<>();
    for (String cell : header.cells) {
      // The names of a mesh's faces are the only keys with capitals.
      boolean isFace = cell.startsWith("boundary.");
      String key = isFace ? cell : cell.toLowerCase(Locale.ROOT);
      if (!key.isEmpty() && !isKey(key) && !isRemark(key)) {
        throw header.place.error(
            "\"" + cell + "\" is no key of a job. Name it in full, as in geometry.thickness.");
      } else if (!key.isEmpty() && keys.contains(key)) {
        throw header.place.error(key + " heads two columns. Remove one.");
      }
      keys.add(key);
    }
    return keys;
  }

  private List<Row> rowsAfter(int at, Row header, char separator) {
    List<Row> rows = new ArrayList<>();
    for (int next = at + 1; next < lines.size(); next++) {
      Row row = row(next, separator);
      if (!row.cells.stream().allMatch(String::isEmpty) && !row.cells.equals(header.cells)) {
        rows.add(row);
        SweepCases.requireFew(rows.size());
      }
    }
    if (rows.isEmpty()) {
      throw header.place.error("no case follows the header. Add a row for each run.");
    }
    return rows;
  }

  private static List<SweepCase> cases(List<String> keys, List<Row> rows, char separator) {
    Numerals numerals = new Numerals(separator != ';');
    for (Row row : rows) {
      IntStream.range(0, Math.min(keys.size(), row.cells.size()))
          .filter(column -> isKey(keys.get(column)))
          .forEach(column -> numerals.observe(numberIn(row.cells.get(column))));
    }
    int named = keys.size();
    while (!isKey(keys.get(named - 1))) {
      named--;
    }
    List<SweepCase> cases = new ArrayList<>();
    for (Row row : rows) {
      if (row.cells.size() < named) {
        throw misfit(row, named);
      }
      List<SweepCase.Change> changes = new ArrayList<>();
      for (int column = 0; column < row.cells.size(); column++) {
        String key = column < keys.size() ? keys.get(column) : "";
        String cell = row.cells.get(column);
        if (!cell.isEmpty() && isKey(key)) {
          changes.add(new SweepCase.Change(key, plain(cell, numerals, row.place)));
        } else if (!cell.isEmpty() && key.isEmpty() && column > 0) {
          throw misfit(row, named);
        }
      }
      cases.add(new SweepCase(changes));
    }
    return cases;
  }

  private static BadInput misfit(Row row, int columns) {
    return row.place.error(
        ("the row's %s cells do not fit the header's %s keys. Give a cell for each key, and quote a"
                + " value that holds the separator.")
            .formatted(row.cells.size(), columns));
  }

  /** The number of a cell such as "1,5" or "1,5 years"; else the cell. */
  private static String numberIn(String cell) {
    Matcher quantity = QUANTITY.matcher(cell);
    return quantity.matches() && Numerals.isNumber(quantity.group(1)) ? quantity.group(1) : cell;
  }

  /** A cell with its number, if it has one, written as a job file would. */
  private static String plain(String cell, Numerals numerals, Place place) {
    String number = numberIn(cell);
    if (!Numerals.isNumber(number)) {
      return cell.matches("(?i)true|false") ? cell.toLowerCase(Locale.ROOT) : cell;
    }
    double value = numerals.parse(number).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw place.error(
          "\"%s\" can be read in two ways, or is too large. Write it with a decimal point and no"
                  .formatted(number)
              + " mark between thousands.");
    }
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    String shown =
        exact.scale() <= 0 && Math.abs(value) < 1e15 ? exact.toPlainString() : "" + exact;
    return shown.toLowerCase(Locale.ROOT) + cell.substring(number.length());
  }

  /** A comment has no cells. */
  private Row row(int at, char separator) {
    Csv.Line line = lines.get(at);
    Place place = new Place(file.toString(), line.number());
    if (line.text().length() > LONGEST_LINE) {
      throw place.error("the line is longer than " + LONGEST_LINE + " characters. Shorten it.");
    }
    return new Row(
        place, line.isHashComment() ? List.of() : ValueLists.ofRow(line.text(), separator));
  }
}
