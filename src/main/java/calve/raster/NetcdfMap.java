package calve.raster;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.hdf5.NetcdfFile;
import calve.hdf5.NetcdfFile.Variable;
import calve.text.Format;
import calve.text.LengthUnit;
import calve.text.Quantity;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The maps of a NetCDF file under the CF conventions: coordinates, packing, fill and flags. */
final class NetcdfMap implements MapFile {
  private static final int LONGEST_AXIS = 1_000_000;

  /** The share of a cell by which coordinates, which may be floats, can be off an even grid. */
  private static final double UNEVEN = 0.02;

  /** A coordinate variable, and which index of a map runs along it. */
  private record Along(Variable coordinate, int index) {}

  private final Path file;
  private final NetcdfFile netcdf;
  private final List<Variable> variables;

  /** By the name of the grid mapping. */
  private final Map<String, Optional<Crs>> systems = new HashMap<>();

  NetcdfMap(Path file) {
    this.file = file;
    netcdf = new NetcdfFile(file);
    try {
      variables = netcdf.variables();
    } catch (BadInput damaged) {
      netcdf.close();
      throw damaged;
    }
  }

  @Override
  public Path path() {
    return file;
  }

  @Override
  public List<String> variables() {
    return variables.stream().filter(v -> v.extents().length >= 2).map(Variable::name).toList();
  }

  @Override
  public Layer layer(String name) {
    Variable map = variables.stream().filter(v -> v.name().equals(name)).findFirst().orElseThrow();
    int rank = map.extents().length;
    boolean inDegrees =
        along(map, Quantity.X, rank - 1).map(found -> isAngle(found.coordinate())).orElse(true);
    Along x = required(map, Quantity.X, rank - 1, inDegrees);
    Along y = required(map, Quantity.Y, rank - 2, inDegrees);
    for (int index = 0; index < rank; index++) {
      if (x.index() == y.index()
          || (index != x.index() && index != y.index() && map.extents()[index] != 1)) {
        throw new BadInput(
            Format.format(
                "%s: %s has the shape %s, with more than x and y. Cut out one time or level, for"
                    + " example with ncks -d.",
                file, Format.quote(name), Arrays.toString(map.extents())));
      }
    }
    Optional<Crs> stated =
        systems
            .computeIfAbsent(
                netcdf.text(map, "grid_mapping"), unused -> GridMapping.of(file, netcdf, map))
            .filter(crs -> crs.isGeographic() == inDegrees);
    double unit = stated.map(Crs::unit).orElse(1.0);
    return new Layer(
        axis(x.coordinate(), inDegrees, unit),
        axis(y.coordinate(), inDegrees, unit),
        netcdf.text(map, "units").strip(),
        flags(map),
        inDegrees ? stated.or(() -> Optional.of(Crs.degrees())) : stated,
        (columns, rows) -> read(map, x.index(), columns, y.index(), rows));
  }

  @Override
  public void close() {
    netcdf.close();
  }

  private Along required(Variable map, Quantity direction, int usualIndex, boolean inDegrees) {
    Quantity angle = direction == Quantity.X ? Quantity.LONGITUDE : Quantity.LATITUDE;
    return along(map, direction, usualIndex)
        .or(() -> inDegrees ? along(map, angle, usualIndex) : Optional.empty())
        .orElseThrow(
            () ->
                new BadInput(
                    Format.format(
                        "%s: %s has no coordinate variable %s. Add variables x and y with the"
                            + " centres of its cells, in metres.",
                        file, Format.quote(map.name()), direction.label())));
  }

  /** Plain HDF5 names no dimensions; its maps are taken to be stored as (y, x). */
  private Optional<Along> along(Variable map, Quantity direction, int usualIndex) {
    boolean isUnnamed = map.dimensions().stream().allMatch(String::isEmpty);
    for (Variable coordinate : variables) {
      if (coordinate.extents().length == 1 && runs(coordinate, direction)) {
        int index =
            isUnnamed ? usualIndex : map.dimensions().indexOf(coordinate.dimensions().get(0));
        if (index >= 0 && map.extents()[index] == coordinate.extents()[0]) {
          return Optional.of(new Along(coordinate, index));
        }
      }
    }
    return Optional.empty();
  }

  /** The degrees of a rotated pole are plain "degrees", and are no longitudes. */
  private boolean isAngle(Variable coordinate) {
    return netcdf.text(coordinate, "units").matches("(?i)degrees?_?(e|east|n|north)")
        || Quantity.guessed(coordinate.name()).equals(Optional.of(Quantity.LONGITUDE));
  }

  private boolean runs(Variable coordinate, Quantity direction) {
    String letter = direction.label();
    if (direction == Quantity.LONGITUDE || direction == Quantity.LATITUDE) {
      return Quantity.guessed(coordinate.name()).equals(Optional.of(direction))
          || netcdf.text(coordinate, "standard_name").equals(letter);
    }
    return Quantity.named(coordinate.name()).equals(Optional.of(direction))
        || coordinate.name().toLowerCase(Locale.ROOT).matches(letter + "(\\d|c|_?dim)")
        || netcdf.text(coordinate, "axis").equalsIgnoreCase(letter)
        || netcdf.text(coordinate, "standard_name").equals("projection_" + letter + "_coordinate");
  }

  /** {@code usualUnit} is that of the system, for a coordinate that states none. */
  private GridAxis axis(Variable coordinate, boolean inDegrees, double usualUnit) {
    String name = Format.quote(coordinate.name());
    long count = coordinate.extents()[0];
    if (count < 2 || count > LONGEST_AXIS) {
      throw new BadInput(
          Format.format("%s: %s has %d values. Give 2 to %,d.", file, name, count, LONGEST_AXIS));
    }
    String units = netcdf.text(coordinate, "units");
    double metres =
        inDegrees || units.isBlank()
            ? usualUnit
            : LengthUnit.metres(units)
                .orElseThrow(
                    () ->
                        new BadInput(
                            Format.format(
                                "%s: %s is in %s. Project the map to metres, for example with"
                                    + " gdalwarp.",
                                file, name, Format.quote(units))));
    double[] centres =
        DoubleStream.of(netcdf.read(coordinate, new long[1], coordinate.extents()))
            .map(unpacking(coordinate))
            .map(centre -> metres * centre)
            .toArray();
    GridAxis axis =
        new GridAxis(
            centres[0], (centres[centres.length - 1] - centres[0]) / (count - 1), (int) count);
    if (!IntStream.range(0, axis.count())
        .allMatch(i -> Math.abs(axis.index(centres[i]) - i) <= UNEVEN)) {
      throw new BadInput(
          file + ": " + name + " is not evenly spaced. Put the map on a regular grid.");
    }
    return axis;
  }

  /** Some products write the values as text, and part the meanings by commas. */
  private List<Layer.Flag> flags(Variable map) {
    double[] codes =
        DoubleStream.concat(
                DoubleStream.of(netcdf.numbers(map, "flag_values")),
                Pattern.compile("-?\\d{1,9}")
                    .matcher(netcdf.text(map, "flag_values"))
                    .results()
                    .mapToDouble(code -> Double.parseDouble(code.group())))
            .toArray();
    String text = netcdf.text(map, "flag_meanings");
    String[] meanings =
        text.split(text.split("\\s+", -1).length == codes.length ? "\\s+" : "[,;]", -1);
    return IntStream.range(0, meanings.length == codes.length && !text.isEmpty() ? codes.length : 0)
        .mapToObj(i -> new Layer.Flag(codes[i], meanings[i]))
        .toList();
  }

  private double[] read(
      Variable map, int xIndex, GridAxis.Run columns, int yIndex, GridAxis.Run rows) {
    long[] start = new long[map.extents().length];
    long[] count = new long[start.length];
    Arrays.fill(count, 1);
    start[xIndex] = columns.start();
    count[xIndex] = columns.count();
    start[yIndex] = rows.start();
    count[yIndex] = rows.count();
    double[] stored = netcdf.read(map, start, count);
    return IntStream.range(0, stored.length)
        .map(k -> xIndex > yIndex ? k : k % columns.count() * rows.count() + k / columns.count())
        .mapToDouble(k -> stored[k])
        .map(masking(map))
        .map(unpacking(map))
        .toArray();
  }

  private DoubleUnaryOperator unpacking(Variable variable) {
    double scale = number(variable, "scale_factor", 0, 1);
    double offset = number(variable, "add_offset", 0, 0);
    DoubleUnaryOperator unsigned = unsigned(variable);
    return stored -> scale * unsigned.applyAsDouble(stored) + offset;
  }

  /** Turns fill, and values outside the valid range, into NaN. */
  private DoubleUnaryOperator masking(Variable map) {
    DoubleUnaryOperator unsigned = unsigned(map);
    double[] fills =
        DoubleStream.concat(
                DoubleStream.of(number(map, "_FillValue", 0, defaultFill(map))),
                DoubleStream.of(netcdf.numbers(map, "missing_value")))
            .map(unsigned)
            .toArray();
    double low =
        number(map, "valid_min", 0, number(map, "valid_range", 0, Double.NEGATIVE_INFINITY));
    double high =
        number(map, "valid_max", 0, number(map, "valid_range", 1, Double.POSITIVE_INFINITY));
    double highest = unsigned.applyAsDouble(high);
    return stored -> {
      double value = unsigned.applyAsDouble(stored);
      boolean isFill = value < low || value > highest;
      for (double fill : fills) {
        isFill |= map.integerBytes() > 0 ? value == fill : Fill.matches(value, fill);
      }
      return isFill ? Double.NaN : value;
    };
  }

  /** What NetCDF leaves where nothing was written. */
  private double defaultFill(Variable map) {
    if (map.integerBytes() == 0) {
      return 9.9692099683868690e36;
    }
    if (map.isUnsigned() && map.integerBytes() > 1) {
      return Math.scalb(1.0, Byte.SIZE * map.integerBytes()) - 1;
    }
    return map.integerBytes() == 1 || isUnsigned(map)
        ? Double.NaN
        : 1 - Math.scalb(1.0, Byte.SIZE * map.integerBytes() - 1);
  }

  private DoubleUnaryOperator unsigned(Variable variable) {
    double wrap = isUnsigned(variable) ? Math.scalb(1.0, Byte.SIZE * variable.integerBytes()) : 0;
    return stored -> stored < 0 ? stored + wrap : stored;
  }

  private boolean isUnsigned(Variable variable) {
    return variable.integerBytes() > 0
        && netcdf.text(variable, "_Unsigned").equalsIgnoreCase("true");
  }

  private double number(Variable variable, String attribute, int index, double absent) {
    double[] values = netcdf.numbers(variable, attribute);
    if (values.length == 0 && !netcdf.text(variable, attribute).isBlank()) {
      return writtenNumber(variable, attribute, absent);
    }
    return index < values.length ? values[index] : absent;
  }

  /** Some writers put a number in quotes. A scale must not be lost that way. */
  private double writtenNumber(Variable variable, String attribute, double absent) {
    String text = netcdf.text(variable, attribute);
    try {
      return attribute.equals("valid_range") ? absent : Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      throw new BadInput(
          Format.format(
              "%s: the %s of %s is %s. Make it a number.",
              file, attribute, Format.quote(variable.name()), Format.quote(text)));
    }
  }
}
