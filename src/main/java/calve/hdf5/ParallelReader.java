package calve.hdf5;

import calve.failure.StorageFailure;
import calve.parallel.Ranks;
import calve.preset.Native;
import java.nio.file.Path;

/**
 * Reads one file on all ranks with collective MPI-IO. Each rank gets an even share of a table's
 * rows, so tables with equally many rows are sliced alike. Every method is collective.
 */
public final class ParallelReader implements AutoCloseable {
  private final Ranks ranks;
  private final NativeCalls calls;
  private final long file;

  public ParallelReader(Path path, Ranks ranks) {
    this.ranks = ranks;
    this.calls = new NativeCalls(ranks, "cannot read " + path);
    this.file = calls.onAll(() -> Native.calve_h5_open(path.toAbsolutePath().toString()));
  }

  private record Slice(long first, long rows, int width, int length) {}

  public long integerAttribute(String name) {
    long[] value = new long[1];
    calls.onAll(() -> Native.calve_h5_read_integer_attribute(file, name, value));
    return value[0];
  }

  public String text(String name) {
    int length = Math.toIntExact(calls.onAll(() -> Native.calve_h5_text_bytes(file, name)));
    byte[] bytes = new byte[ranks.isRoot() ? length : 1];
    calls.onAll(() -> Native.calve_h5_transfer_text(file, name, false, ranks.isRoot(), bytes));
    return ranks.broadcast(SerialReader.withoutPadding(bytes));
  }

  public Dataset.Reals reals(String name) {
    Slice slice = slice(name);
    double[] values = new double[slice.length];
    calls.onAll(
        () -> Native.calve_h5_read_reals(file, name, slice.first, slice.rows, slice.width, values));
    return new Dataset.Reals(name, slice.width, values);
  }

  public Dataset.Integers integers(String name) {
    Slice slice = slice(name);
    long[] values = new long[slice.length];
    calls.onAll(
        () ->
            Native.calve_h5_read_integers(
                file, name, slice.first, slice.rows, slice.width, values));
    return new Dataset.Integers(name, slice.width, values);
  }

  private Slice slice(String name) {
    long total = calls.onAll(() -> Native.calve_h5_extent(file, name, 0));
    long width = calls.onAll(() -> Native.calve_h5_extent(file, name, 1));
    // One MPI-IO transfer moves less than 2 GiB.
    if ((total / ranks.size() + 1) * width > Integer.MAX_VALUE / Long.BYTES) {
      throw new StorageFailure(
          calls.context() + ": the table " + name + " is too large for so few ranks; use more");
    }
    long first = total * ranks.rank() / ranks.size();
    long rows = total * (ranks.rank() + 1) / ranks.size() - first;
    return new Slice(first, rows, (int) width, (int) (rows * width));
  }

  @Override
  public void close() {
    calls.onAll(() -> Native.calve_h5_close(file));
  }
}
