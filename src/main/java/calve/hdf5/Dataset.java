package calve.hdf5;

/**
 * One rank's consecutive rows of a table, {@code width} values a row. The whole table is the rows
 * of rank 0, then those of rank 1, and so on. A slash in the name makes a group.
 */
public sealed interface Dataset {
  String name();

  int width();

  /** The number of values in this slice. */
  int length();

  /** The 64 bits that the file holds for a value. */
  long bits(int index);

  default int rows() {
    return length() / width();
  }

  /** A table of 64-bit floating-point numbers. */
  record Reals(String name, int width, double[] values) implements Dataset {
    public Reals {
      requireWholeRows(name, width, values.length);
    }

    @Override
    public int length() {
      return values.length;
    }

    @Override
    public long bits(int index) {
      return Double.doubleToRawLongBits(values[index]);
    }
  }

  /** A table of 64-bit integers. */
  record Integers(String name, int width, long[] values) implements Dataset {
    public Integers {
      requireWholeRows(name, width, values.length);
    }

    @Override
    public int length() {
      return values.length;
    }

    @Override
    public long bits(int index) {
      return values[index];
    }
  }

  private static void requireWholeRows(String name, int width, int length) {
    if (width < 1 || length % width != 0) {
      throw new IllegalArgumentException(name + ": " + length + " values in rows of " + width);
    }
  }
}
