package calve.raster;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.fem.Variable;
import calve.hdf5.ArrayReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** NetCDF-4, which is HDF5 with a dimension scale for each dimension. */
final class Netcdf4 implements Netcdf {
  private final ArrayReader arrays;

  Netcdf4(Path file) {
    arrays = guarded(() -> new ArrayReader(file));
  }

  @Override
  public List<Variable> variables() {
    return guarded(
        () -> {
          List<String> names = arrays.names().stream().filter(this::isVariable).toList();
          List<String> scales =
              names.stream().filter(name -> arrays.layout(name).extents().length == 1).toList();
          return names.stream().map(name -> variable(name, scales)).toList();
        });
  }

  @Override
  public String text(Variable variable, String attribute) {
    return guarded(() -> arrays.text(variable.name(), attribute));
  }

  @Override
  public double[] numbers(Variable variable, String attribute) {
    return guarded(() -> arrays.numbers(variable.name(), attribute));
  }

  @Override
  public double[] read(Variable variable, long[] start, long[] count) {
    return guarded(() -> arrays.read(variable.name(), start, count));
  }

  @Override
  public void close() {
    arrays.close();
  }

  /** A dimension without coordinates is stored as an empty array that says so. */
  private boolean isVariable(String name) {
    return !arrays.text(name, "NAME").startsWith("This is a netCDF dimension but not");
  }

  private Variable variable(String name, List<String> scales) {
    ArrayReader.Layout layout = arrays.layout(name);
    List<String> dimensions = new ArrayList<>(Collections.nCopies(layout.extents().length, ""));
    for (String scale : scales) {
      int index = arrays.attachment(scale, name);
      if (index >= 0 && index < dimensions.size()) {
        dimensions.set(index, scale);
      }
    }
    if (dimensions.equals(List.of(""))) {
      dimensions.set(0, name);
    }
    return new Variable(name, dimensions, layout.extents(), layout.integerBytes());
  }

  private static <T> T guarded(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (StorageFailure failure) {
      throw new BadInput(
          failure.getMessage() + ". Copy the file again, or rewrite it with nccopy.");
    }
  }
}
