package calve.material;

import calve.failure.BadInput;
import calve.param.Place;
import calve.param.TomlText;
import calve.spatial.Curve;
import calve.text.DelimitedText;
import calve.text.Format;
import calve.text.TextFile;
import calve.text.Units;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table of temperature by depth, as from a borehole. */
public final class TemperatureFile {
  private static final long MAX_BYTES = 200_000;

  /** A profile that ends above this depth is unlikely to be in metres. */
  private static final double SHALLOWEST = 5;

  /** In degrees: readings at one depth that differ by more are no repeats, and warmer is no ice. */
  private static final double SCATTER = 1;

  private static final double WARMEST = 0.5;

  private static final Pattern DEPTH = Pattern.compile(".*depth.*|sigma");
  private static final Pattern SHORT_DEPTH = Pattern.compile("d([^\\p{L}].*)?");
  private static final Pattern BOREHOLE =
      Pattern.compile("(borehole|profile|hole|site)([ _]?(id|name))?|event");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|nan|#?n/?a|null|-+|-999+([.,]9*0*)?");
  private static final Pattern RELATIVE = Pattern.compile(".*(rel|frac|norm|sigma).*");
  private static final Pattern TEMPERATURE = Pattern.compile(".*temp.*|t([^\\p{L}].*)?");
  private static final Pattern FOREIGN_UNIT =
      Pattern.compile(".*[^\\p{L}](km|cm|ft|feet|f|degf|fahrenheit|percent)([^\\p{L}].*)?|.*%.*");

  private final Path file;
  private final DelimitedText table;
  private final Consumer<String> warnings;
  private final Set<String> warnedOf = new HashSet<>();
  private int depthColumn = 0;
  private int temperatureColumn = 1;
  private boolean relative;

  private TemperatureFile(Path file, Consumer<String> warnings) {
    this.warnings = warnings;
    this.file = file;
    table = DelimitedText.parse(TextFile.read(file, MAX_BYTES));
  }

  public static Temperature.Profile read(Path file, Consumer<String> warnings) {
    return new TemperatureFile(file, warnings).profile();
  }

  private Temperature.Profile profile() {
    List<DelimitedText.Row> rows = table.rows();
    int first = (int) rows.stream().takeWhile(row -> !row.isData()).count();
    if (first == rows.size()) {
      throw new BadInput(file + " has no rows of numbers. Give two columns: depth, temperature.");
    }
    int header = findColumns(rows.subList(0, first), rows.get(first));
    Map<Double, DoubleSummaryStatistics> points = new TreeMap<>();
    for (DelimitedText.Row row : rows.subList(header + 1, rows.size())) {
      if (!row.isComment() && !isUnits(row)) {
        add(row, points);
      }
    }
    if (points.isEmpty()) {
      throw new BadInput(file + " has no temperatures. Give two columns: depth, temperature.");
    }
    if (header >= 0) {
      warnOfSeveralBoreholes(rows.get(header), rows.subList(first, rows.size()));
    }
    double[] depths = points.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double deepest = depths[depths.length - 1];
    if (relative ? deepest > 1 : deepest < SHALLOWEST) {
      throw new BadInput(
          ("%s ends at a depth of %s. Give metres under \"depth\", or shares of the thickness, from"
                  + " 0 to 1, under \"relative_depth\".")
              .formatted(file, TomlText.number(deepest)));
    }
    double[] values =
        points.values().stream().mapToDouble(DoubleSummaryStatistics::getAverage).toArray();
    return new Temperature.Profile(new Curve(depths, values), relative);
  }

  /** Returns the place of the header among the rows, or -1 for bare columns. */
  private int findColumns(List<DelimitedText.Row> above, DelimitedText.Row firstData) {
    for (int i = above.size() - 1; i >= 0; i--) {
      List<String> names =
          above.get(i).cells().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
      int[] depths = matching(names, matching(names, DEPTH).length > 0 ? DEPTH : SHORT_DEPTH);
      int[] temperatures = matching(names, TEMPERATURE);
      if (depths.length == 1 && temperatures.length == 1 && depths[0] != temperatures[0]) {
        depthColumn = depths[0];
        temperatureColumn = temperatures[0];
        relative = RELATIVE.matcher(names.get(depthColumn)).matches();
        if (matching(List.of(names.get(depthColumn), names.get(temperatureColumn)), FOREIGN_UNIT)
                .length
            > 0) {
          throw error(above.get(i), "give depths in metres, and degrees Celsius or kelvin.");
        }
        return i;
      }
    }
    if (firstData.width() > 2 || above.stream().anyMatch(row -> !row.isComment())) {
      throw error(firstData, "above this row, name one column \"depth\" and one \"temperature\".");
    }
    return -1;
  }

  private static int[] matching(List<String> names, Pattern pattern) {
    return IntStream.range(0, names.size())
        .filter(i -> pattern.matcher(names.get(i)).matches())
        .toArray();
  }

  /** A row of any other units is refused, as it holds no numbers. */
  private boolean isUnits(DelimitedText.Row row) {
    return row.cell(depthColumn).matches("[(\\[]?m[)\\]]?")
        && row.cell(temperatureColumn).matches("(?i)[(\\[]?(\u00b0|deg ?)?[ck]?[)\\]]?");
  }

  private void warnOfSeveralBoreholes(DelimitedText.Row header, List<DelimitedText.Row> data) {
    for (int column :
        matching(
            header.cells().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList(),
            BOREHOLE)) {
      if (data.stream()
              .filter(DelimitedText.Row::isData)
              .map(row -> row.cell(column))
              .distinct()
              .count()
          > 1) {
        warn(
            header,
            "the rows have more than one "
                + Format.quote(header.cell(column))
                + ", and are merged into one profile.");
      }
    }
  }

  private void add(DelimitedText.Row row, Map<Double, DoubleSummaryStatistics> points) {
    double depth = number(row, depthColumn) + 0.0;
    if (MISSING.matcher(row.cell(temperatureColumn)).matches()) {
      warn(row, "rows without a temperature, such as this one, are left out.");
      return;
    }
    double given = number(row, temperatureColumn);
    double celsius = Units.celsius(given);
    if (depth < 0) {
      throw error(row, "the depth is negative. Count it downwards from the surface.");
    }
    if (celsius > 0 && celsius <= WARMEST) {
      warn(row, "readings just above 0 degrees, such as this one, are taken as 0.");
      celsius = 0;
    }
    if (!Temperature.CELSIUS.contains(celsius)) {
      throw error(
          row,
          TomlText.number(given) + " is no temperature of ice. Give -100 to 0 degrees, or kelvin.");
    }
    DoubleSummaryStatistics readings =
        points.computeIfAbsent(depth, unused -> new DoubleSummaryStatistics());
    readings.accept(celsius);
    if (readings.getMax() - readings.getMin() > SCATTER) {
      throw error(
          row,
          "this depth already has another temperature, more than a degree away. Keep one borehole"
              + " and one date.");
    } else if (readings.getMax() > readings.getMin()) {
      warn(row, "where a depth has several temperatures, as here, their mean is used.");
    }
  }

  /** Only at the first row of its kind. */
  private void warn(DelimitedText.Row row, String text) {
    if (warnedOf.add(text)) {
      warnings.accept(new Place(file.toString(), row.line()) + ": " + text);
    }
  }

  private double number(DelimitedText.Row row, int column) {
    String cell = row.cell(column);
    return table.numerals().parse(cell).stream()
        .filter(Double::isFinite)
        .findFirst()
        .orElseThrow(
            () -> error(row, "\"" + TomlText.excerpt(cell) + "\" is no number. Correct the row."));
  }

  private BadInput error(DelimitedText.Row row, String problem) {
    return new Place(file.toString(), row.line()).error(problem);
  }
}
