package calve.hdf5;

import calve.failure.BadInput;
import calve.preset.Netcdf;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The numeric variables of a NetCDF file of any kind, or of a plain HDF5 file, as they are stored.
 * It reads through the NetCDF C library, in one process and without MPI.
 */
public final class NetcdfFile implements AutoCloseable {
  // The names and values of these constants are those of netcdf.h.
  private static final int NC_CHAR = 2;
  private static final int NC_FLOAT = 5;
  private static final int NC_DOUBLE = 6;
  private static final int NC_STRING = 12;
  private static final int NC_MAX_NAME = 256;
  private static final int NC_MAX_VAR_DIMS = 1024;

  /** NC_UBYTE, NC_USHORT, NC_UINT and NC_UINT64. */
  private static final Set<Integer> UNSIGNED = Set.of(7, 8, 9, 11);

  private static final int LONGEST_ATTRIBUTE = 10_000;

  /** Stands for the file itself, as the holder of attributes. */
  public static final Variable GLOBAL = holder(-1, "");

  private final Path path;
  private final int file;

  /**
   * A variable's name and shape.
   *
   * @param dimensions their names, slowest first; each is empty if the file does not name it
   * @param integerBytes the size of a value if it is an integer, or else 0
   * @param isUnsigned whether its type is one of NetCDF-4's unsigned integers
   */
  public record Variable(
      int id,
      String name,
      List<String> dimensions,
      long[] extents,
      int integerBytes,
      boolean isUnsigned) {}

  public NetcdfFile(Path path) {
    this.path = path;
    int[] id = new int[1];
    check(
        ClassicNetcdfHeader.fits(path)
            ? Netcdf.calve_nc_open(path.toAbsolutePath().toString(), id)
            : -1);
    file = id[0];
  }

  public List<Variable> variables() {
    int[] count = new int[1];
    check(Netcdf.nc_inq_nvars(file, count));
    return IntStream.range(0, count[0]).boxed().flatMap(id -> variable(id).stream()).toList();
  }

  /** A variable of any type, of which only the attributes can be read. */
  public Optional<Variable> holder(String name) {
    int[] count = new int[1];
    check(Netcdf.nc_inq_nvars(file, count));
    for (int id = 0; id < count[0] && !name.isEmpty(); id++) {
      byte[] found = new byte[NC_MAX_NAME + 1];
      check(Netcdf.nc_inq_var(file, id, found, null, null, null, null));
      if (string(found).equals(name)) {
        return Optional.of(holder(id, name));
      }
    }
    return Optional.empty();
  }

  private static Variable holder(int id, String name) {
    return new Variable(id, name, List.of(), new long[0], 0, false);
  }

  /** An attribute's text; empty if it is absent or numbers. */
  public String text(Variable variable, String attribute) {
    int[] type = new int[1];
    byte[] text = new byte[LONGEST_ATTRIBUTE];
    if (length(variable, attribute, type) > 0 && (type[0] == NC_CHAR || type[0] == NC_STRING)) {
      check(Netcdf.calve_nc_text(file, variable.id, attribute, text, text.length));
    }
    return string(text);
  }

  /** An attribute's numbers; none if it is absent or text. */
  public double[] numbers(Variable variable, String attribute) {
    int[] type = new int[1];
    int length = length(variable, attribute, type);
    double[] values = new double[isNumeric(type[0]) ? length : 0];
    if (values.length > 0) {
      check(Netcdf.nc_get_att_double(file, variable.id, attribute, values));
    }
    return values;
  }

  /** A block of values, with the last dimension running fastest. */
  public double[] read(Variable variable, long[] start, long[] count) {
    double[] values = new double[Math.toIntExact(Arrays.stream(count).reduce(1, (a, b) -> a * b))];
    check(Netcdf.nc_get_vara_double(file, variable.id, start, count, values));
    return values;
  }

  @Override
  public void close() {
    Netcdf.nc_close(file);
  }

  private Optional<Variable> variable(int id) {
    byte[] name = new byte[NC_MAX_NAME + 1];
    int[] type = new int[1];
    int[] rank = new int[1];
    int[] ids = new int[NC_MAX_VAR_DIMS];
    check(Netcdf.nc_inq_var(file, id, name, type, rank, ids, null));
    if (!isNumeric(type[0])) {
      return Optional.empty();
    }
    long[] size = new long[1];
    long[] extents = new long[rank[0]];
    List<String> dimensions = new ArrayList<>();
    for (int i = 0; i < extents.length; i++) {
      byte[] dimension = new byte[NC_MAX_NAME + 1];
      check(Netcdf.nc_inq_dim(file, ids[i], dimension, size));
      extents[i] = size[0];
      // The library makes up names for the dimensions of plain HDF5.
      dimensions.add(string(dimension).replaceFirst("^phony_dim_\\d+$", ""));
    }
    check(Netcdf.nc_inq_type(file, type[0], null, size));
    int integerBytes = type[0] == NC_FLOAT || type[0] == NC_DOUBLE ? 0 : (int) size[0];
    return Optional.of(
        new Variable(
            id, string(name), dimensions, extents, integerBytes, UNSIGNED.contains(type[0])));
  }

  /** The number of an attribute's values, which is 0 if it is absent. Sets its type. */
  private int length(Variable variable, String attribute, int[] type) {
    long[] length = new long[1];
    boolean present = Netcdf.nc_inq_att(file, variable.id, attribute, type, length) == 0;
    check(length[0] > LONGEST_ATTRIBUTE ? -1 : 0);
    return present ? (int) length[0] : 0;
  }

  private static boolean isNumeric(int type) {
    return type != NC_CHAR && type < NC_STRING;
  }

  private static String string(byte[] padded) {
    return new String(padded, StandardCharsets.UTF_8).replace('\0', ' ').strip();
  }

  private void check(int code) {
    if (code != 0) {
      throw new BadInput(
          path
              + " is NetCDF that is damaged, cut short, or compressed in a way that this NetCDF"
              + " library lacks. Copy it again, or rewrite it with nccopy.");
    }
  }
}
