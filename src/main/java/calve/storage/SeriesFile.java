package calve.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.text.Csv;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A CSV file of numbers with a row for each step, whose first column is the step. An absent value
 * is an empty cell. For one process.
 */
public record SeriesFile(Path path) {
  private static final Pattern FORMULA_START = Pattern.compile("^(?='*[=+\\-@])");

  /** A spreadsheet may save the file with a byte-order mark, quotes and another separator. */
  private static final Pattern HEADER = Pattern.compile("\ufeff?\"?step\"?([,;\t]|$)");

  /** One value of a row. */
  public record Cell(String column, double value) {}

  /** The whole file; an absent value is NaN. */
  public record Series(List<String> columns, List<double[]> rows) {
    /** A column's values, all absent if there is no such column. */
    public double[] column(String name) {
      int index = columns.indexOf(asText(name));
      return rows.stream().mapToDouble(row -> index < 0 ? Double.NaN : row[index]).toArray();
    }
  }

  /** Adds a row. A new column is added to the right, and is empty in earlier rows. */
  public void append(List<Cell> cells) throws IOException {
    String header = header();
    List<String> columns = parse(header + "\n", false).columns;
    List<String> added =
        cells.stream().map(cell -> asText(cell.column)).filter(c -> !columns.contains(c)).toList();
    List<String> all = Stream.concat(columns.stream(), added.stream()).toList();
    if (!added.isEmpty() || separator(header) != ',' || !endsInLineBreak()) {
      String text = text();
      keepIfEdited(text);
      AtomicFiles.write(path, text(all, parse(text, true).rows));
    }
    double[] row = new double[all.size()];
    Arrays.fill(row, Double.NaN);
    cells.forEach(cell -> row[all.indexOf(asText(cell.column))] = cell.value);
    appendLine(line(row, row.length));
  }

  /**
   * Drops the rows of this step and later ones, and a row that a crash left unfinished.
   *
   * @return the copy that is kept of a file that another program has changed
   */
  public Optional<Path> removeFrom(int step) throws IOException {
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    String text = text();
    Optional<Path> copy = keepIfEdited(text);
    Series series = parse(text, true);
    AtomicFiles.write(
        path, text(series.columns, series.rows.stream().filter(row -> row[0] < step).toList()));
    return copy;
  }

  public void sync() throws IOException {
    if (Files.exists(path)) {
      AtomicFiles.sync(path);
    }
  }

  /** The rows that are whole; a missing file has none. */
  public Series read() throws IOException {
    return parse(text(), false);
  }

  /**
   * The last line may lack its line break because it is being written, or because it was edited.
   */
  private static Series parse(String text, boolean takesUnendedLine) {
    List<String> lines = (takesUnendedLine ? text : endedLines(text)).lines().toList();
    if (lines.isEmpty() || !HEADER.matcher(lines.get(0)).lookingAt()) {
      return new Series(List.of(), List.of());
    }
    char separator = separator(lines.get(0));
    Function<String, List<String>> cells =
        line -> separator == ',' ? Csv.exactCells(line) : Csv.cells(line, separator);
    List<String> columns = cells.apply(lines.get(0).replace("\ufeff", ""));
    List<double[]> rows =
        lines.stream()
            .skip(1)
            .map(line -> cells.apply(line).stream().mapToDouble(SeriesFile::parse).toArray())
            .filter(row -> row.length == columns.size() && !Double.isNaN(row[0]))
            .toList();
    return new Series(columns, rows);
  }

  private static char separator(String header) {
    Matcher start = HEADER.matcher(header);
    return start.lookingAt() && !start.group(1).isEmpty() ? start.group(1).charAt(0) : ',';
  }

  private static String endedLines(String text) {
    return text.substring(0, text.lastIndexOf('\n') + 1);
  }

  /** Whatever writing the file again could lose is first kept in a copy. */
  private Optional<Path> keepIfEdited(String text) throws IOException {
    Series series = parse(text, false);
    if (text.isEmpty()
        || (!series.columns.isEmpty()
            && endedLines(text).equals(text(series.columns, series.rows)))) {
      return Optional.empty();
    }
    Path copy = path;
    for (int number = 1; Files.exists(copy); number++) {
      copy =
          path.resolveSibling(
              AtomicFiles.nameOf(path).replace(".csv", "") + "-edited-" + number + ".csv");
    }
    AtomicFiles.sync(Files.copy(path, copy));
    return Optional.of(copy);
  }

  private String header() throws IOException {
    if (!Files.exists(path)) {
      return "";
    }
    try (var reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(path), UTF_8))) {
      return Objects.requireNonNullElse(reader.readLine(), "");
    }
  }

  private boolean endsInLineBreak() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      file.seek(Math.max(0, file.length() - 1));
      return file.read() == '\n';
    }
  }

  private String text() throws IOException {
    return Files.exists(path) ? new String(Files.readAllBytes(path), UTF_8) : "";
  }

  private static String text(List<String> columns, List<double[]> rows) {
    if (columns.isEmpty()) {
      return "";
    }
    var text =
        new StringBuilder(String.join(",", columns.stream().map(Csv::quote).toList()) + "\n");
    rows.forEach(row -> text.append(line(row, columns.size())));
    return text.toString();
  }

  private void appendLine(String line) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      long length = file.length();
      file.seek(length);
      try {
        file.write(line.getBytes(UTF_8));
      } catch (IOException failure) {
        file.setLength(length);
        throw failure;
      }
    }
  }

  private static String line(double[] row, int columns) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < columns; i++) {
      line.append(i < row.length ? number(row[i]) : "").append(i + 1 < columns ? ',' : '\n');
    }
    return line.toString();
  }

  /** Digits that read back as the same number, without an exponent where none is needed. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-4 && size < 1e12)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private static double parse(String cell) {
    try {
      return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace(',', '.'));
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** Keeps a user's name on one line, and keeps a spreadsheet from running it as a formula. */
  private static String asText(String column) {
    return FORMULA_START.matcher(column.replaceAll("\\p{Cntrl}", " ")).replaceFirst("'");
  }
}
