package calve.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.StorageFailure;
import hdf.hdf5lib.H5;
import hdf.hdf5lib.HDF5Constants;
import hdf.hdf5lib.exceptions.HDF5Exception;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Reads a file in one process through HDF5 Java, without MPI. Tables are read a range of rows at a
 * time, so a file may be larger than memory.
 */
public final class SerialReader implements AutoCloseable {
  private final Path path;
  private final long file;

  public SerialReader(Path path) {
    this.path = path;
    this.file = open(path);
  }

  /** The size of a whole table. */
  public record Shape(long rows, int width) {}

  /** An HDF5 identifier, and the call that releases it. */
  private record Handle(long id, LongConsumer release) implements AutoCloseable {
    @Override
    public void close() {
      release.accept(id);
    }
  }

  private interface RowReader {
    void read(long dataset, long inMemory, long inFile);
  }

  private static long open(Path path) {
    try {
      H5.H5error_off();
    } catch (LinkageError missing) {
      throw new StorageFailure(
          "cannot read " + path + ": HDF5 Java did not load; install libhdf5-java");
    }
    try (Handle access = new Handle(H5.H5Pcreate(HDF5Constants.H5P_FILE_ACCESS), H5::H5Pclose)) {
      // Our files never change once they have their names, and cluster disks often lack locks.
      H5.H5Pset_file_locking(access.id, false, true);
      return H5.H5Fopen(path.toAbsolutePath().toString(), HDF5Constants.H5F_ACC_RDONLY, access.id);
    } catch (HDF5Exception cause) {
      throw new StorageFailure("cannot read " + path + ": it is not a whole HDF5 file");
    }
  }

  public long integerAttribute(String name) {
    return guarded(
        unreadable(name),
        () -> {
          try (Handle attribute =
                  new Handle(H5.H5Aopen(file, name, HDF5Constants.H5P_DEFAULT), H5::H5Aclose);
              Handle space = new Handle(H5.H5Aget_space(attribute.id), H5::H5Sclose)) {
            require(H5.H5Sget_simple_extent_npoints(space.id) == 1, name);
            long[] value = new long[1];
            H5.H5Aread_long(attribute.id, HDF5Constants.H5T_NATIVE_INT64, value);
            return value[0];
          }
        });
  }

  public String text(String name) {
    return guarded(
        unreadable(name),
        () -> {
          try (Handle dataset = dataset(name);
              Handle space = space(dataset);
              Handle type = new Handle(H5.H5Dget_type(dataset.id), H5::H5Tclose)) {
            require(H5.H5Tget_class(type.id) == HDF5Constants.H5T_STRING, name);
            require(!H5.H5Tis_variable_str(type.id), name);
            require(H5.H5Sget_simple_extent_npoints(space.id) == 1, name);
            byte[] bytes = new byte[Math.toIntExact(H5.H5Tget_size(type.id))];
            long all = HDF5Constants.H5S_ALL;
            H5.H5Dread(dataset.id, type.id, all, all, HDF5Constants.H5P_DEFAULT, bytes);
            return withoutPadding(bytes);
          }
        });
  }

  public Shape shape(String name) {
    return guarded(
        unreadable(name),
        () -> {
          try (Handle dataset = dataset(name);
              Handle space = space(dataset)) {
            require(H5.H5Sget_simple_extent_ndims(space.id) == 2, name);
            long[] extents = new long[2];
            H5.H5Sget_simple_extent_dims(space.id, extents, null);
            return new Shape(extents[0], Math.toIntExact(extents[1]));
          }
        });
  }

  public Dataset.Reals reals(String name, long firstRow, int rows) {
    int width = shape(name).width();
    double[] values = new double[Math.multiplyExact(rows, width)];
    long type = HDF5Constants.H5T_NATIVE_DOUBLE;
    readRows(
        name,
        firstRow,
        new Shape(rows, width),
        (dataset, inMemory, inFile) ->
            H5.H5Dread_double(dataset, type, inMemory, inFile, HDF5Constants.H5P_DEFAULT, values));
    return new Dataset.Reals(name, width, values);
  }

  public Dataset.Integers integers(String name, long firstRow, int rows) {
    int width = shape(name).width();
    long[] values = new long[Math.multiplyExact(rows, width)];
    long type = HDF5Constants.H5T_NATIVE_INT64;
    readRows(
        name,
        firstRow,
        new Shape(rows, width),
        (dataset, inMemory, inFile) ->
            H5.H5Dread_long(dataset, type, inMemory, inFile, HDF5Constants.H5P_DEFAULT, values));
    return new Dataset.Integers(name, width, values);
  }

  private void readRows(String name, long firstRow, Shape part, RowReader reader) {
    if (part.rows == 0) {
      return;
    }
    long[] count = {part.rows, part.width};
    try (Handle dataset = dataset(name);
        Handle inFile = space(dataset);
        Handle inMemory = new Handle(H5.H5Screate_simple(2, count, null), H5::H5Sclose)) {
      long[] start = {firstRow, 0};
      H5.H5Sselect_hyperslab(inFile.id, HDF5Constants.H5S_SELECT_SET, start, null, count, null);
      reader.read(dataset.id, inMemory.id, inFile.id);
    } catch (HDF5Exception cause) {
      throw failure(unreadable(name));
    }
  }

  private Handle dataset(String name) {
    return new Handle(H5.H5Dopen(file, name, HDF5Constants.H5P_DEFAULT), H5::H5Dclose);
  }

  private static Handle space(Handle dataset) {
    return new Handle(H5.H5Dget_space(dataset.id), H5::H5Sclose);
  }

  static String withoutPadding(byte[] bytes) {
    return bytes.length == 1 && bytes[0] == 0 ? "" : new String(bytes, UTF_8);
  }

  private static String unreadable(String name) {
    return name + " is missing or damaged";
  }

  private void require(boolean expectedForm, String name) {
    if (!expectedForm) {
      throw failure(unreadable(name));
    }
  }

  private <T> T guarded(String problem, Supplier<T> call) {
    try {
      return call.get();
    } catch (HDF5Exception | ArithmeticException cause) {
      throw failure(problem);
    }
  }

  private StorageFailure failure(String problem) {
    return new StorageFailure("cannot read " + path + ": " + problem);
  }

  @Override
  public void close() {
    H5.H5Fclose(file);
  }
}
