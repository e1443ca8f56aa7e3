package calve.material;

import calve.failure.BadInput;
import calve.param.Place;
import calve.param.TomlText;
import calve.spatial.Curve;
import calve.text.DelimitedText;
import calve.text.TextFile;
import calve.text.Units;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads a table of temperature by depth, as from a borehole. */
public final class TemperatureFile {
  private static final long MAX_BYTES = 200_000;

  /** A profile that ends above this depth is unlikely to be in metres. */
  private static final double SHALLOWEST = 5;

  private static final Pattern DEPTH = Pattern.compile(".*depth.*|sigma");
  private static final Pattern RELATIVE = Pattern.compile(".*(rel|frac|norm|sigma).*");
  private static final Pattern TEMPERATURE = Pattern.compile(".*temp.*|t([^\\p{L}].*)?");
  private static final Pattern FOREIGN_UNIT =
      Pattern.compile(".*[^\\p{L}](km|cm|ft|feet|f|degf|fahrenheit|percent)([^\\p{L}].*)?|.*%.*");

  private final Path file;
  private final DelimitedText table;
  private int depthColumn = 0;
  private int temperatureColumn = 1;
  private boolean relative;

  private TemperatureFile(Path file) {
    this.file = file;
    table = DelimitedText.parse(TextFile.read(file, MAX_BYTES));
  }

  public static Temperature.Profile read(Path file) {
    return new TemperatureFile(file).profile();
  }

  private Temperature.Profile profile() {
    List<DelimitedText.Row> rows = table.rows();
    int first = (int) rows.stream().takeWhile(row -> !row.isData()).count();
    if (first == rows.size()) {
      throw new BadInput(file + " has no rows of numbers. Give two columns: depth, temperature.");
    }
    int header = findColumns(rows.subList(0, first), rows.get(first));
    Map<Double, Double> points = new TreeMap<>();
    for (DelimitedText.Row row : rows.subList(header + 1, rows.size())) {
      if (!row.isComment()) {
        add(row, points);
      }
    }
    double[] depths = points.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double deepest = depths[depths.length - 1];
    if (relative ? deepest > 1 : deepest < SHALLOWEST) {
      throw new BadInput(
          ("%s ends at a depth of %s. Give metres under \"depth\", or shares of the thickness, from"
                  + " 0 to 1, under \"relative_depth\".")
              .formatted(file, TomlText.number(deepest)));
    }
    double[] values = points.values().stream().mapToDouble(Double::doubleValue).toArray();
    return new Temperature.Profile(new Curve(depths, values), relative);
  }

  /** Returns the place of the header among the rows, or -1 for bare columns. */
  private int findColumns(List<DelimitedText.Row> above, DelimitedText.Row firstData) {
    for (int i = above.size() - 1; i >= 0; i--) {
      List<String> names =
          above.get(i).cells().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
      int[] depths = matching(names, DEPTH);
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

  private void add(DelimitedText.Row row, Map<Double, Double> points) {
    double depth = number(row, depthColumn) + 0.0;
    double given = number(row, temperatureColumn);
    double celsius = Units.celsius(given);
    if (depth < 0) {
      throw error(row, "the depth is negative. Count it downwards from the surface.");
    }
    if (!Temperature.CELSIUS.contains(celsius)) {
      throw error(
          row,
          TomlText.number(given) + " is no temperature of ice. Give -100 to 0 degrees, or kelvin.");
    }
    Double other = points.put(depth, celsius);
    if (other != null && other != celsius) {
      throw error(row, "this depth already has another temperature. Keep one.");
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
