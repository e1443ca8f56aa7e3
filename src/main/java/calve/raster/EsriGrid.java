package calve.raster;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.text.Format;
import calve.text.Numerals;
import calve.text.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An ESRI ASCII grid: a header, then rows of values from north to south. */
final class EsriGrid implements MapFile {
  static final long MAX_BYTES = 128 << 20;
  private static final long LONGEST_SIDECAR = 16 << 20;
  private static final String BLANKS = " \t;|\"\u00a0";
  private static final Pattern ENTRY =
      Pattern.compile("[\\s\"]*+([a-z_]++)[\\s\\h\":=,;|]++(\\S.{0,60}?)[\\s\\h\",;|]*+");
  private static final Pattern MISSING = Pattern.compile("(?i)[+-]?nan|na|null|\\*");

  private enum Key {
    NCOLS,
    NROWS,
    XLLCORNER,
    XLLCENTER,
    YLLCORNER,
    YLLCENTER,
    CELLSIZE,
    DX,
    DY,
    NODATA
  }

  private record Line(int number, String text) {}

  private final Path file;
  private final List<String> lines;
  private final Map<Key, Line> header = new EnumMap<>(Key.class);
  private final Numerals numerals = new Numerals(true);
  private final GridAxis x;
  private final GridAxis y;
  private final double[] values;
  private int firstRow;

  EsriGrid(Path file) {
    this.file = file;
    lines = TextFile.read(file, MAX_BYTES).lines().toList();
    readHeader();
    int columns = count(Key.NCOLS);
    int rows = count(Key.NROWS);
    String separators = separators(columns, rows);
    boolean hasMarks = observeMarks(separators);
    x = axis(Key.XLLCORNER, Key.XLLCENTER, Key.DX, columns);
    GridAxis north = axis(Key.YLLCORNER, Key.YLLCENTER, Key.DY, rows);
    y = new GridAxis(north.centre(rows - 1), -north.step(), rows);
    values = new double[columns * rows];
    double fill = header.containsKey(Key.NODATA) ? number(Key.NODATA) : -9999;
    int next = 0;
    for (int line = firstRow; line < lines.size(); line++) {
      for (StringTokenizer words = words(line, separators); words.hasMoreTokens(); ) {
        double value = parse(words.nextToken(), line + 1, hasMarks);
        values[next++] = Fill.matches(value, fill) ? Double.NaN : value;
      }
    }
  }

  @Override
  public Path path() {
    return file;
  }

  @Override
  public List<String> variables() {
    return List.of("1");
  }

  @Override
  public Layer layer(String variable) {
    Path sidecar = file.resolveSibling(file.getFileName() + ".aux.xml");
    String notes = Files.isRegularFile(sidecar) ? TextFile.read(sidecar, LONGEST_SIDECAR) : "";
    double fill = noted(notes, "NoDataValue", Double.NaN);
    double scale = noted(notes, "Scale", 1);
    double offset = noted(notes, "Offset", 0);
    return new Layer(x, y, noted(notes, "UnitType"), List.of(), Optional.empty(), this::read)
        .map(
            value ->
                Fill.matches(value, fill)
                    ? Double.NaN
                    : notes.isEmpty() ? value : scale * value + offset)
        .inUnitsOf(crs());
  }

  /** What GDAL keeps beside a grid, since the header has no place for it; empty if it is absent. */
  private static String noted(String notes, String element) {
    Matcher found = Pattern.compile("<" + element + "(?: [^>]*)?>([^<]*)<").matcher(notes);
    return found.find() ? found.group(1).strip() : "";
  }

  private static double noted(String notes, String element, double absent) {
    return new Numerals(true).parse(noted(notes, element)).orElse(absent);
  }

  /** That of the .prj file beside it. */
  private Optional<Crs> crs() {
    String stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    return Stream.of(".prj", ".PRJ")
        .map(suffix -> file.resolveSibling(stem + suffix))
        .filter(Files::isRegularFile)
        .findFirst()
        .flatMap(sidecar -> Crs.parse(TextFile.read(sidecar, LONGEST_SIDECAR)));
  }

  private double[] read(GridAxis.Run columns, GridAxis.Run rows) {
    double[] part = new double[columns.count() * rows.count()];
    for (int row = 0; row < rows.count(); row++) {
      int start = (rows.start() + row) * x.count() + columns.start();
      System.arraycopy(values, start, part, row * columns.count(), columns.count());
    }
    return part;
  }

  /** Takes the entries up to the first row of values, and passes over titles. */
  private void readHeader() {
    for (; firstRow < lines.size(); firstRow++) {
      String line = lines.get(firstRow);
      Matcher entry = ENTRY.matcher(line.toLowerCase(Locale.ROOT));
      String name =
          entry.matches() ? entry.group(1).replace("centre", "center").replace("_", "") : "";
      for (Key key : Key.values()) {
        if (key.name().equalsIgnoreCase(name.replace("nodatavalue", "nodata"))
            && header.put(key, new Line(firstRow + 1, entry.group(2))) != null) {
          throw refusal(firstRow + 1, label(key) + " is given twice. Keep one.");
        }
      }
      StringTokenizer words = words(firstRow, BLANKS + ",");
      String first = words.hasMoreTokens() ? words.nextToken() : "";
      if (!header.isEmpty() && (Numerals.isNumber(first) || MISSING.matcher(first).matches())) {
        return;
      }
    }
    if (header.isEmpty()) {
      throw new BadInput(
          file
              + " is not NetCDF, GeoTIFF or an ESRI ASCII grid, which starts with ncols and nrows."
              + " Put the values on a regular grid in one of these.");
    }
  }

  /** Commas part the values if that gives as many as the header promises. */
  private String separators(int columns, int rows) {
    long[] totals = new long[2];
    List<String> choices = List.of(BLANKS, BLANKS + ",");
    for (int choice = 0; choice < 2; choice++) {
      for (int line = firstRow; line < lines.size(); line++) {
        totals[choice] += words(line, choices.get(choice)).countTokens();
      }
      if (totals[choice] == (long) columns * rows) {
        return choices.get(choice);
      }
    }
    int choice = totals[0] <= 2L * rows ? 1 : 0;
    int line = firstRow;
    while (line < lines.size()
        && Arrays.asList(0, columns).contains(words(line, choices.get(choice)).countTokens())) {
      line++;
    }
    throw refusal(
        Math.min(line + 1, lines.size()),
        Format.format(
            "the grid has %d values, where %d rows of %d need %d. Mend this row, or ncols and"
                + " nrows.",
            totals[choice], rows, columns, (long) columns * rows));
  }

  /** Whether any number holds a comma; if so, all of them tell what it means. */
  private boolean observeMarks(String separators) {
    header.values().forEach(entry -> numerals.observe(entry.text()));
    if (separators.contains(",")
        || lines.stream().skip(firstRow).noneMatch(line -> line.contains(","))) {
      return false;
    }
    for (int line = firstRow; line < lines.size(); line++) {
      for (StringTokenizer words = words(line, separators); words.hasMoreTokens(); ) {
        numerals.observe(words.nextToken());
      }
    }
    return true;
  }

  private StringTokenizer words(int line, String separators) {
    String text = lines.get(line);
    boolean isComment = text.stripLeading().startsWith("#");
    return new StringTokenizer(isComment ? "" : text, separators);
  }

  private GridAxis axis(Key corner, Key centre, Key step, int count) {
    double size = number(header.containsKey(step) ? step : Key.CELLSIZE);
    if (!(size > 0)) {
      throw new BadInput(file + ": its cellsize is " + Format.number(size) + ". Make it positive.");
    }
    double first = header.containsKey(centre) ? number(centre) : number(corner) + size / 2;
    return new GridAxis(first, size, count);
  }

  private int count(Key key) {
    double count = number(key);
    if (!(count >= 1 && count < 1e9 && count == Math.rint(count))) {
      throw refusal(entry(key).number(), label(key) + " must be a positive whole number.");
    }
    return (int) count;
  }

  private double number(Key key) {
    return parse(entry(key).text(), entry(key).number(), true);
  }

  private Line entry(Key key) {
    Line entry = header.get(key);
    if (entry == null) {
      throw new BadInput(file + " has no " + label(key) + " in its header. Add it.");
    }
    return entry;
  }

  private double parse(String word, int line, boolean mayHaveMarks) {
    if (!mayHaveMarks && isPlain(word)) {
      return Double.parseDouble(word);
    }
    String bare = word.endsWith(",") ? word.substring(0, word.length() - 1) : word;
    if (MISSING.matcher(bare).matches()) {
      return Double.NaN;
    }
    String cause = Numerals.isNumber(bare) ? " can be read in two ways." : " is not a number.";
    return numerals
        .parse(bare)
        .orElseThrow(
            () ->
                refusal(
                    line,
                    Format.quote(word) + cause + " Write decimal points and no thousands marks."));
  }

  /** The usual spelling, which needs none of the patterns that would slow a large grid. */
  private static boolean isPlain(String word) {
    int digits = 0;
    int points = 0;
    for (int i = word.startsWith("-") ? 1 : 0; i < word.length(); i++) {
      char letter = word.charAt(i);
      digits += letter >= '0' && letter <= '9' ? 1 : 0;
      points += letter == '.' ? 1 : letter >= '0' && letter <= '9' ? 0 : 2;
    }
    return digits > 0 && points <= 1;
  }

  private static String label(Key key) {
    return key.name().toLowerCase(Locale.ROOT);
  }

  private BadInput refusal(int line, String cause) {
    return new BadInput(file + ", line " + line + ": " + cause);
  }
}
