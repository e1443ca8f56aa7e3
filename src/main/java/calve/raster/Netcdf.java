package calve.raster;

import java.util.List;

/** The numeric variables of a NetCDF file, as they are stored. */
interface Netcdf extends AutoCloseable {
  /**
   * What a variable is called, and its shape.
   *
   * @param dimensions their names, slowest first; empty where the file does not say
   * @param integerBytes the size of a value if it is an integer, or else 0
   */
  record Variable(String name, List<String> dimensions, long[] extents, int integerBytes) {}

  List<Variable> variables();

  /** An attribute's text; empty if there is none. */
  String text(Variable variable, String attribute);

  /** An attribute's numbers; none if it is absent. */
  double[] numbers(Variable variable, String attribute);

  /** A block of values, with the last dimension running fastest. */
  double[] read(Variable variable, long[] start, long[] count);

  @Override
  void close();
}
