package calve.geometry.flowline;

import calve.failure.BadInput;
import calve.geometry.IceColumn;
import calve.geometry.flowline.FlowlineColumns.Column;
import calve.text.DelimitedText;
import calve.text.DelimitedText.Row;
import calve.text.Format;
import calve.text.LengthUnit;
import calve.text.Numerals;
import calve.text.Quantity;
import calve.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;

/** Reads a table of values along a line, in metres and in the order of ascending x. */
final class FlowlineFile {
  static final long MAX_BYTES = 16 << 20;
  private static final double FARTHEST = 1e9;

  /** WGS 84: the equator's radius, and the square of the eccentricity. */
  private static final double EARTH_RADIUS = 6_378_137;

  private static final double EARTH_E2 = 6.69437999014e-3;
  private static final Set<String> MISSING =
      Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--");

  /** One row; a value that is missing, or has no column, is NaN. */
  record Sample(int line, double x, double thickness, double surface, double base, double bed) {
    boolean repeats(Sample other) {
      return equals(
          new Sample(line, other.x, other.thickness, other.surface, other.base, other.bed));
    }
  }

  private final Path file;
  private final List<String> warnings;
  private final DelimitedText table;
  private final Map<Quantity, Column> columns = new EnumMap<>(Quantity.class);
  private final Map<Quantity, Column> guesses = new EnumMap<>(Quantity.class);
  private List<String> headings = List.of();
  private int firstRow;

  private FlowlineFile(Path file, List<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    table = DelimitedText.parse(TextFile.read(file, MAX_BYTES));
    if (table.rows().stream().noneMatch(Row::isData)) {
      throw new BadInput(
          file
              + " has no rows of numbers. A flowline has the columns x,thickness or"
              + " x,surface,base.");
    }
  }

  /** A file whose header names its columns. */
  static FlowlineFile withHeader(Path file, List<String> warnings) {
    FlowlineFile flowline = new FlowlineFile(file, warnings);
    if (!flowline.readHeader(row -> FlowlineColumns.isHeader(row, false))
        && !flowline.readHeader(row -> FlowlineColumns.isHeader(row, true))) {
      throw flowline.unknownColumns();
    }
    flowline.guessHeights(!flowline.describesIce());
    return flowline;
  }

  /** A file of one quantity, which needs no header if it has just two columns. */
  static FlowlineFile of(Quantity quantity, Path file, List<String> warnings) {
    FlowlineFile flowline = new FlowlineFile(file, warnings);
    boolean isWide = flowline.table.rows().get(flowline.firstDataRow()).width() > 2;
    if (!flowline.readHeader(row -> FlowlineColumns.isHeader(row, false))
        && !(isWide
            && flowline.readHeader(
                row ->
                    FlowlineColumns.isHeader(row, true)
                        || FlowlineColumns.sampled(row).isPresent()))) {
      flowline.assumeColumns(quantity);
    }
    if (!flowline.has(quantity) && !(quantity == Quantity.BED && flowline.has(Quantity.BASE))) {
      Optional.ofNullable(flowline.guesses.get(quantity))
          .or(() -> FlowlineColumns.sampled(new Row(0, flowline.headings, false)))
          .ifPresent(column -> flowline.guess(quantity, column));
    }
    if (!flowline.has(quantity) && !(quantity == Quantity.BED && flowline.has(Quantity.BASE))) {
      throw new BadInput(file + " has no column named " + quantity.label() + ". Rename one.");
    }
    return flowline;
  }

  Path path() {
    return file;
  }

  boolean has(Quantity quantity) {
    return columns.containsKey(quantity);
  }

  /** Whether it has a thickness, or a surface and an underside. */
  boolean describesIce() {
    return has(Quantity.THICKNESS)
        || (has(Quantity.SURFACE) && (has(Quantity.BASE) || has(Quantity.BED)));
  }

  boolean statesUnitOfX() {
    Column along = columns.get(along());
    return along() == Quantity.LONGITUDE || (along != null && !along.unit().isEmpty());
  }

  BadInput unknownColumns() {
    int data = firstDataRow();
    String found =
        !headings.isEmpty() || data > 0
            ? "has the header "
                + Format.list(headings.isEmpty() ? table.rows().get(data - 1).cells() : headings)
            : "has no header";
    return new BadInput(
        file
            + " "
            + found
            + ". Name its columns x,thickness or x,surface,base or x,surface,bed."
            + " If it is a surface alone, give the bed's file as geometry.bed.");
  }

  List<Sample> samples() {
    List<Row> rows = dataRows();
    boolean isPath = along() == Quantity.LONGITUDE || (along() == Quantity.X && has(Quantity.Y));
    if (isPath) {
      requireLine(rows);
      warnings.add(
          Format.format(
              "%s has %s: distance along the line, from its first row, is used as x.",
              file, along() == Quantity.X ? "x and y on a map" : "longitudes and latitudes"));
    }
    List<Sample> samples = new ArrayList<>();
    double distance = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      distance += isPath && i > 0 ? step(rows.get(i - 1), row) : 0;
      Sample sample =
          new Sample(
              row.line(),
              isPath ? distance : position(row, along()),
              height(row, Quantity.THICKNESS),
              height(row, Quantity.SURFACE),
              height(row, Quantity.BASE),
              height(row, Quantity.BED));
      if (samples.isEmpty() || !sample.repeats(samples.get(samples.size() - 1))) {
        samples.add(sample);
      }
    }
    return ascending(samples);
  }

  private Quantity along() {
    return has(Quantity.DISTANCE)
        ? Quantity.DISTANCE
        : has(Quantity.LONGITUDE) ? Quantity.LONGITUDE : Quantity.X;
  }

  private int firstDataRow() {
    int row = 0;
    while (!table.rows().get(row).isData()) {
      row++;
    }
    return row;
  }

  /** The header is the last in the first run of headers and titles. */
  private boolean readHeader(Predicate<Row> isHeader) {
    List<Row> rows = table.rows();
    int header = -1;
    for (int i = 0; i < rows.size() && (header < 0 || !rows.get(i).isData()); i++) {
      header = !rows.get(i).isData() && isHeader.test(rows.get(i)) ? i : header;
    }
    if (header < 0) {
      return false;
    }
    Optional<Row> units =
        rows.stream().skip(header + 1).findFirst().filter(FlowlineColumns::isUnits);
    columns.putAll(FlowlineColumns.of(file, rows.get(header), units));
    headings = rows.get(header).cells();
    firstRow = header + (units.isPresent() ? 2 : 1);
    guesses.putAll(FlowlineColumns.guessed(rows.get(header), units));
    if (!has(Quantity.X) && !has(Quantity.DISTANCE)) {
      guessPosition();
    }
    return true;
  }

  private void guessPosition() {
    Column distance = guesses.get(Quantity.DISTANCE);
    Column longitude = guesses.get(Quantity.LONGITUDE);
    Column latitude = guesses.get(Quantity.LATITUDE);
    if (distance != null) {
      guess(Quantity.DISTANCE, distance);
    } else if (longitude != null && latitude != null) {
      columns.put(Quantity.LONGITUDE, new Column(longitude.index(), longitude.heading(), ""));
      columns.put(Quantity.LATITUDE, new Column(latitude.index(), latitude.heading(), ""));
    } else {
      throw unknownColumns();
    }
  }

  /** A less usual name is taken only if the ice cannot be had without it. */
  private void guessHeights(boolean needed) {
    guesses.forEach(
        (quantity, column) -> {
          if (quantity.isHeight() && !has(quantity) && needed) {
            guess(quantity, column);
          } else if (quantity.isHeight() && !has(quantity)) {
            warnings.add(
                Format.format(
                    "%s: the column %s is ignored. If it is the %s, name it so.",
                    file, Format.quote(column.heading()), quantity.label()));
          }
        });
  }

  private void guess(Quantity quantity, Column column) {
    columns.put(quantity, column);
    warnings.add(
        Format.format(
            "%s: the column %s is taken for the %s.",
            file, Format.quote(column.heading()), quantity.label()));
  }

  private void assumeColumns(Quantity quantity) {
    firstRow = firstDataRow();
    headings = List.of("x", quantity.label());
    if (table.rows().subList(0, firstRow).stream()
        .anyMatch(row -> String.join(" ", row.cells()).matches("(?is).*(km|kilomet).*"))) {
      throw new BadInput(
          Format.format(
              "%s speaks of kilometres above its numbers. Name its columns x_km,%s or x_m,%2$s.",
              file, quantity.label()));
    }
    columns.put(Quantity.X, new Column(0, "x", ""));
    columns.put(quantity, new Column(1, quantity.label(), ""));
  }

  /** The rows below the header, without comments, repeated headers or a footer. */
  private List<Row> dataRows() {
    List<Row> rows = new ArrayList<>(table.rows().subList(firstRow, table.rows().size()));
    rows.removeIf(row -> row.isComment() || row.cells().equals(headings));
    int position = Optional.ofNullable(columns.get(along())).orElseThrow().index();
    int end = rows.size();
    while (end > 0 && !rows.get(end - 1).cell(position).matches("\\W?[\\d.,].*")) {
      end--;
    }
    if (end < rows.size()) {
      warnings.add(
          Format.format(
              "%s: the text from line %d on has no x, and is ignored.",
              file, rows.get(end).line()));
    }
    rows.subList(0, end).forEach(this::requireFitsHeader);
    return rows.subList(0, end);
  }

  private void requireFitsHeader(Row row) {
    if (row.width() > headings.size()) {
      throw refusal(
          row.line(),
          Format.format(
              "%d values under %d headings. Name every column; if the numbers hold commas, part the"
                  + " columns with semicolons.",
              row.width(), headings.size()));
    }
  }

  /** A line on a map seldom turns by more than a right angle; scattered points often do. */
  private void requireLine(List<Row> rows) {
    int reversals = 0;
    for (int i = 2; i < rows.size(); i++) {
      double sides =
          Math.hypot(step(rows.get(i - 2), rows.get(i - 1)), step(rows.get(i - 1), rows.get(i)));
      reversals += step(rows.get(i - 2), rows.get(i)) < 0.99 * sides ? 1 : 0;
    }
    if (reversals > 0.01 * rows.size()) {
      throw new BadInput(
          file
              + " has x and y of points that are scattered or gridded, not along one line. Give the"
              + " points of a flowline in order, or save a grid and use kind = \"grid\".");
    }
  }

  private double step(Row from, Row to) {
    if (along() == Quantity.LONGITUDE) {
      return onEarth(from).distance3D(onEarth(to));
    }
    return Math.hypot(
        position(to, Quantity.X) - position(from, Quantity.X),
        position(to, Quantity.Y) - position(from, Quantity.Y));
  }

  /** Metres from the Earth's centre. */
  private Coordinate onEarth(Row row) {
    double east = Math.toRadians(position(row, Quantity.LONGITUDE));
    double north = Math.toRadians(position(row, Quantity.LATITUDE));
    if (Math.abs(north) > Math.PI / 2 || Math.abs(east) > 2 * Math.PI) {
      throw refusal(
          row.line(),
          "this is no longitude and latitude. Give decimal degrees, or name the columns x and y.");
    }
    double radius = EARTH_RADIUS / Math.sqrt(1 - EARTH_E2 * Math.pow(Math.sin(north), 2));
    return new Coordinate(
        radius * Math.cos(north) * Math.cos(east),
        radius * Math.cos(north) * Math.sin(east),
        radius * (1 - EARTH_E2) * Math.sin(north));
  }

  private double position(Row row, Quantity quantity) {
    double value = value(row, quantity);
    if (!(Math.abs(value) < FARTHEST)) {
      throw refusal(
          row.line(), quantity.label() + " is missing or out of range. Give it in every row.");
    }
    return value;
  }

  private double height(Row row, Quantity quantity) {
    double value = value(row, quantity);
    return IceColumn.isFill(value) ? Double.NaN : value;
  }

  private double value(Row row, Quantity quantity) {
    Column column = columns.get(quantity);
    if (column == null || MISSING.contains(row.cell(column.index()).toLowerCase(Locale.ROOT))) {
      return Double.NaN;
    }
    String cell = row.cell(column.index());
    return metres(column) * table.numerals().parse(cell).orElseThrow(() -> unreadable(row, column));
  }

  private double metres(Column column) {
    if (column.unit().isEmpty()) {
      return 1;
    }
    return LengthUnit.metres(column.unit())
        .orElseThrow(
            () ->
                new BadInput(
                    Format.format(
                        "%s: the column %s is in %s. Give it in m or km.",
                        file, Format.quote(column.heading()), Format.quote(column.unit()))));
  }

  private BadInput unreadable(Row row, Column column) {
    String cell = row.cell(column.index());
    String cause =
        Numerals.isNumber(cell)
            ? "may have a decimal mark or a thousands mark. Save the file with decimal points,"
                + " commas between columns and no thousands marks."
            : "is not a number. Correct it, or start the line with # to skip it.";
    return refusal(
        row.line(), Format.quote(cell) + " under " + Format.quote(column.heading()) + " " + cause);
  }

  private List<Sample> ascending(List<Sample> samples) {
    if (samples.size() < 2) {
      throw new BadInput(file + " has fewer than two points. Give a row for each end of the ice.");
    }
    double direction = Math.signum(samples.get(samples.size() - 1).x() - samples.get(0).x());
    for (int i = 1; i < samples.size(); i++) {
      if (!(direction * (samples.get(i).x() - samples.get(i - 1).x()) > 0)) {
        throw refusal(
            samples.get(i).line(),
            Format.format(
                "x = %s follows x = %s. Sort the rows by x, and give each x once.",
                Format.number(samples.get(i).x()), Format.number(samples.get(i - 1).x())));
      }
    }
    if (direction < 0) {
      Collections.reverse(samples);
    }
    return samples;
  }

  private BadInput refusal(int line, String cause) {
    return new BadInput(file + ", line " + line + ": " + cause);
  }
}
