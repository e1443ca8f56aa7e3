package calve.hdf5;

import static hdf.hdf5lib.HDF5Constants.H5P_DEFAULT;
import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.StorageFailure;
import calve.hdf5.SerialReader.Handle;
import hdf.hdf5lib.H5;
import hdf.hdf5lib.HDF5Constants;
import hdf.hdf5lib.exceptions.HDF5Exception;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;

/**
 * Reads the numeric arrays at the top of another program's HDF5 file, such as NetCDF-4, with their
 * attributes and dimension scales. It runs in one process, without MPI.
 */
public final class ArrayReader implements AutoCloseable {
  private static final int MOST_ENTRIES = 10_000;
  private static final int REFERENCE_BYTES = 8;

  private final Path path;
  private final long file;

  /** An array's extents, and the bytes of each value if they are integers, or else 0. */
  public record Layout(long[] extents, int integerBytes) {}

  public ArrayReader(Path path) {
    this.path = path;
    this.file = SerialReader.open(path);
  }

  /** The names of the arrays of numbers. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    try {
      long links = Math.min(H5.H5Gget_info(file).nlinks, MOST_ENTRIES);
      for (long link = 0; link < links; link++) {
        int byName = HDF5Constants.H5_INDEX_NAME;
        String name =
            H5.H5Lget_name_by_idx(file, ".", byName, HDF5Constants.H5_ITER_INC, link, H5P_DEFAULT);
        if (H5.H5Lget_info(file, name, H5P_DEFAULT).type == HDF5Constants.H5L_TYPE_HARD
            && H5.H5Oget_info_by_name(file, name, H5P_DEFAULT).type
                == HDF5Constants.H5O_TYPE_DATASET
            && with(name, dataset -> holdsNumbers(H5.H5Dget_type(dataset)))) {
          names.add(name);
        }
      }
    } catch (HDF5Exception cause) {
      throw new StorageFailure("cannot read " + path + ": its list of contents is damaged");
    }
    return names;
  }

  public Layout layout(String name) {
    return with(
        name,
        dataset -> {
          try (Handle space = new Handle(H5.H5Dget_space(dataset), H5::H5Sclose);
              Handle type = new Handle(H5.H5Dget_type(dataset), H5::H5Tclose)) {
            long[] extents = new long[H5.H5Sget_simple_extent_ndims(space.id())];
            if (extents.length > 0) {
              H5.H5Sget_simple_extent_dims(space.id(), extents, null);
            }
            boolean isInteger = H5.H5Tget_class(type.id()) == HDF5Constants.H5T_INTEGER;
            return new Layout(extents, isInteger ? (int) H5.H5Tget_size(type.id()) : 0);
          }
        });
  }

  /** A block of an array, with the last index running fastest. */
  public double[] read(String name, long[] start, long[] count) {
    long total = Arrays.stream(count).reduce(1, Math::multiplyExact);
    double[] values = new double[Math.toIntExact(total)];
    return with(
        name,
        dataset -> {
          try (Handle inFile = new Handle(H5.H5Dget_space(dataset), H5::H5Sclose);
              Handle inMemory =
                  new Handle(H5.H5Screate_simple(count.length, count, null), H5::H5Sclose)) {
            H5.H5Sselect_hyperslab(
                inFile.id(), HDF5Constants.H5S_SELECT_SET, start, null, count, null);
            long type = HDF5Constants.H5T_NATIVE_DOUBLE;
            H5.H5Dread_double(dataset, type, inMemory.id(), inFile.id(), H5P_DEFAULT, values);
            return values;
          }
        });
  }

  /** An attribute's numbers; none if it is absent or text. */
  public double[] numbers(String name, String attribute) {
    return attribute(
        name,
        attribute,
        new double[0],
        id -> {
          double[] values = new double[holdsNumbers(H5.H5Aget_type(id)) ? entries(id) : 0];
          if (values.length > 0) {
            H5.H5Aread_double(id, HDF5Constants.H5T_NATIVE_DOUBLE, values);
          }
          return values;
        });
  }

  /** An attribute's text; empty if it is absent or numbers. */
  public String text(String name, String attribute) {
    return attribute(name, attribute, "", ArrayReader::text);
  }

  /** Along which index of an array a dimension scale is attached to it, or else -1. */
  public int attachment(String scale, String name) {
    return attribute(
        scale,
        "REFERENCE_LIST",
        -1,
        id -> {
          int width = REFERENCE_BYTES + Integer.BYTES;
          byte[] target = H5.H5Rcreate(file, name, HDF5Constants.H5R_OBJECT, -1);
          byte[] list = new byte[width * entries(id)];
          try (Handle stored = new Handle(H5.H5Aget_type(id), H5::H5Tclose);
              Handle type =
                  new Handle(H5.H5Tcreate(HDF5Constants.H5T_COMPOUND, width), H5::H5Tclose)) {
            String first = H5.H5Tget_member_name(stored.id(), 0);
            String second = H5.H5Tget_member_name(stored.id(), 1);
            H5.H5Tinsert(type.id(), first, 0, HDF5Constants.H5T_STD_REF_OBJ);
            H5.H5Tinsert(type.id(), second, REFERENCE_BYTES, HDF5Constants.H5T_NATIVE_INT32);
            H5.H5Aread(id, type.id(), list);
          }
          for (int at = 0; at < list.length; at += width) {
            if (Arrays.equals(list, at, at + REFERENCE_BYTES, target, 0, REFERENCE_BYTES)) {
              return ByteBuffer.wrap(list)
                  .order(ByteOrder.nativeOrder())
                  .getInt(at + REFERENCE_BYTES);
            }
          }
          return -1;
        });
  }

  private static String text(long attribute) {
    try (Handle type = new Handle(H5.H5Aget_type(attribute), H5::H5Tclose)) {
      if (H5.H5Tget_class(type.id()) != HDF5Constants.H5T_STRING || entries(attribute) == 0) {
        return "";
      }
      if (H5.H5Tis_variable_str(type.id())) {
        String[] texts = new String[entries(attribute)];
        H5.H5AreadVL(attribute, type.id(), texts);
        return String.join(" ", Arrays.stream(texts).filter(Objects::nonNull).toList());
      }
      byte[] bytes = new byte[Math.toIntExact(H5.H5Tget_size(type.id()) * entries(attribute))];
      H5.H5Aread(attribute, type.id(), bytes);
      return new String(bytes, UTF_8).replace('\0', ' ').strip();
    }
  }

  private static int entries(long attribute) {
    try (Handle space = new Handle(H5.H5Aget_space(attribute), H5::H5Sclose)) {
      long entries = H5.H5Sget_simple_extent_npoints(space.id());
      if (entries > MOST_ENTRIES) {
        throw new ArithmeticException("an attribute of " + entries + " entries");
      }
      return (int) entries;
    }
  }

  /** Closes the type. */
  private static boolean holdsNumbers(long typeId) {
    try (Handle type = new Handle(typeId, H5::H5Tclose)) {
      int kind = H5.H5Tget_class(type.id());
      return kind == HDF5Constants.H5T_INTEGER || kind == HDF5Constants.H5T_FLOAT;
    }
  }

  private <T> T attribute(String name, String attribute, T absent, LongFunction<T> reading) {
    return with(
        name,
        dataset -> {
          if (!H5.H5Aexists(dataset, attribute)) {
            return absent;
          }
          try (Handle open =
              new Handle(H5.H5Aopen(dataset, attribute, H5P_DEFAULT), H5::H5Aclose)) {
            return reading.apply(open.id());
          }
        });
  }

  private <T> T with(String name, LongFunction<T> reading) {
    try (Handle dataset = new Handle(H5.H5Dopen(file, name, H5P_DEFAULT), H5::H5Dclose)) {
      return reading.apply(dataset.id());
    } catch (HDF5Exception | ArithmeticException cause) {
      throw new StorageFailure(
          "cannot read %s: %s is damaged, or compressed in a way that this HDF5 lacks"
              .formatted(path, name));
    }
  }

  @Override
  public void close() {
    H5.H5Fclose(file);
  }
}
