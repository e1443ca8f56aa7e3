package calve.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.failure.StorageFailure;
import calve.parallel.Ranks;
import calve.preset.Native;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Writes one file from all ranks with collective MPI-IO.
 *
 * <p>The file's space is claimed before HDF5 writes to it, because MPI-IO may drop data silently,
 * or leave ranks waiting, when a disk fills in the middle of a collective write.
 */
public final class ParallelWriter {
  private static final long FILE_OVERHEAD_BYTES = 16_384;
  private static final long OBJECT_OVERHEAD_BYTES = 4_096;

  /**
   * A large file asks Lustre for a stripe for each of these bytes, up to a usual number of targets.
   */
  private static final long STRIPE_BYTES = 1L << 30;

  private static final int MOST_STRIPES = 48;

  private final Ranks ranks;
  private final NativeCalls calls;
  private final long file;

  private ParallelWriter(NativeCalls calls, long file) {
    this.ranks = calls.ranks();
    this.calls = calls;
    this.file = file;
  }

  /**
   * Collective. Replaces the file; after a failure its remains are the caller's to remove.
   *
   * @param shownAs the name by which messages call the file
   */
  public static void write(Path path, Path shownAs, Contents contents, Ranks ranks) {
    NativeCalls calls = new NativeCalls(ranks, "cannot write " + shownAs);
    String name = path.toAbsolutePath().toString();
    long bytes = ranks.sum(localBytes(contents, ranks));
    calls.onRoot(() -> Native.calve_h5_try_space(name, bytes));
    int stripes = (int) ranks.max((long) stripes(bytes, ranks.size()));
    long file = calls.onAll(() -> Native.calve_h5_create(name, contents.userBlockBytes(), stripes));
    try {
      calls.onRoot(() -> Native.calve_h5_reserve(name, bytes));
      ParallelWriter writer = new ParallelWriter(calls, file);
      contents.attributes().forEach(writer::write);
      contents.texts().forEach(writer::write);
      contents.tables().forEach(writer::write);
      contents
          .units()
          .forEach(
              (table, units) -> calls.onAll(() -> Native.calve_h5_write_units(file, table, units)));
    } catch (StorageFailure failure) {
      Native.calve_h5_close(file);
      throw failure;
    }
    calls.onAll(() -> Native.calve_h5_close(file));
  }

  /** Collective. Tries it on a file of this name, which it removes. */
  public static boolean canClaimSpace(Path file, Ranks ranks) {
    String name = file.toAbsolutePath().toString();
    NativeCalls calls = new NativeCalls(ranks, "cannot write " + file);
    return !ranks.any(
        calls.onAll(() -> ranks.isRoot() ? Native.calve_h5_try_space(name, FILE_OVERHEAD_BYTES) : 0)
            > 0);
  }

  /** 0 leaves the folder's own striping. */
  private static int stripes(long bytes, int ranks) {
    String given = Objects.requireNonNullElse(System.getenv("CALVE_STRIPES"), "");
    if (given.matches("\\d{1,4}")) {
      return Integer.parseInt(given);
    }
    long wanted = Math.min(Math.min(MOST_STRIPES, ranks), bytes / STRIPE_BYTES);
    return wanted > 1 ? (int) wanted : 0;
  }

  private static long localBytes(Contents contents, Ranks ranks) {
    List<Dataset> tables = contents.tables();
    long bytes = tables.stream().mapToLong(table -> (long) Long.BYTES * table.length()).sum();
    if (!ranks.isRoot()) {
      return bytes;
    }
    for (Contents.Text text : contents.texts()) {
      bytes += text.value().getBytes(UTF_8).length;
    }
    long objects = (long) tables.size() + contents.texts().size();
    return bytes
        + contents.userBlockBytes()
        + FILE_OVERHEAD_BYTES
        + objects * OBJECT_OVERHEAD_BYTES;
  }

  private void write(Contents.Attribute attribute) {
    String name = attribute.name();
    if (attribute instanceof Contents.IntegerAttribute integer) {
      calls.onAll(() -> Native.calve_h5_write_integer_attribute(file, name, integer.value()));
    } else if (attribute instanceof Contents.RealAttribute real) {
      calls.onAll(() -> Native.calve_h5_write_real_attribute(file, name, real.value()));
    }
  }

  private void write(Contents.Text text) {
    // HDF5 has no string of length 0; a reader drops the padding.
    byte[] bytes = text.value().isEmpty() ? new byte[1] : text.value().getBytes(UTF_8);
    int length = Math.toIntExact(ranks.sum(ranks.isRoot() ? (long) bytes.length : 0L));
    calls.onAll(() -> Native.calve_h5_create_text(file, text.name(), length));
    calls.onAll(
        () -> Native.calve_h5_transfer_text(file, text.name(), true, ranks.isRoot(), bytes));
  }

  private void write(Dataset table) {
    String name = table.name();
    int width = table.width();
    long rows = table.rows();
    long first = ranks.sumBefore(rows);
    long total = ranks.sum(rows);
    calls.onAll(
        () ->
            Native.calve_h5_create_table(file, name, table instanceof Dataset.Reals, total, width));
    if (table instanceof Dataset.Reals reals) {
      calls.onAll(
          () -> Native.calve_h5_write_reals(file, name, first, rows, width, reals.values()));
    } else if (table instanceof Dataset.Integers integers) {
      calls.onAll(
          () -> Native.calve_h5_write_integers(file, name, first, rows, width, integers.values()));
    }
  }
}
