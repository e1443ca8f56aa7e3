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
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A CSV file of numbers with a row for each step, whose first column is the step. An absent value
 * is an empty cell. For one process.
 */
public record SeriesFile(Path path) {
  private static final Pattern FORMULA_START = Pattern.compile("^(?=[=+\\-@])");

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
    List<String> columns = columns();
    List<String> added =
        cells.stream().map(cell -> asText(cell.column)).filter(c -> !columns.contains(c)).toList();
    List<String> all = Stream.concat(columns.stream(), added.stream()).toList();
    if (!added.isEmpty()) {
      replace(all, read().rows);
    }
    double[] row = new double[all.size()];
    Arrays.fill(row, Double.NaN);
    cells.forEach(cell -> row[all.indexOf(asText(cell.column))] = cell.value);
    appendLine(line(row, row.length));
  }

  /** Drops the rows of this step and later ones, and a row that a crash left unfinished. */
  public void removeFrom(int step) throws IOException {
    if (Files.exists(path)) {
      Series series = read();
      replace(series.columns, series.rows.stream().filter(row -> row[0] < step).toList());
    }
  }

  public void sync() throws IOException {
    if (Files.exists(path)) {
      AtomicFiles.sync(path);
    }
  }

  /** The rows that are whole; a missing file has none. */
  public Series read() throws IOException {
    List<String> columns = columns();
    if (columns.isEmpty()) {
      return new Series(columns, List.of());
    }
    String text = new String(Files.readAllBytes(path), UTF_8);
    List<double[]> rows =
        text.substring(0, text.lastIndexOf('\n') + 1)
            .lines()
            .skip(1)
            .map(line -> Csv.exactCells(line).stream().mapToDouble(SeriesFile::parse).toArray())
            .filter(row -> row.length == columns.size() && !Double.isNaN(row[0]))
            .toList();
    return new Series(columns, rows);
  }

  private List<String> columns() throws IOException {
    if (!Files.exists(path)) {
      return List.of();
    }
    try (var reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(path), UTF_8))) {
      // A spreadsheet that saves the file puts a byte-order mark in front.
      return Csv.exactCells(
          Objects.requireNonNullElse(reader.readLine(), "").replace("\ufeff", ""));
    }
  }

  private void replace(List<String> columns, List<double[]> rows) throws IOException {
    var text =
        new StringBuilder(String.join(",", columns.stream().map(Csv::quote).toList()) + "\n");
    rows.forEach(row -> text.append(line(row, columns.size())));
    AtomicFiles.write(path, text.toString());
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
      return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  /** Keeps a user's name on one line, and keeps a spreadsheet from running it as a formula. */
  private static String asText(String column) {
    return FORMULA_START.matcher(column.replaceAll("\\p{Cntrl}", " ")).replaceFirst("'");
  }
}
