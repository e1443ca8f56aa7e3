package calve.petsc;

import static calve.petsc.Petsc.check;

import calve.preset.Native;
import java.util.Objects;

/** A distributed vector. Positions count from this rank's first entry. */
public final class Vector implements AutoCloseable {
  private final long[] handle = new long[1];

  /** A vector of zeros with {@code size} entries on this rank, in blocks of {@code block}. */
  public Vector(int size, int block) {
    check(Native.calve_vector_create(size, block, handle));
  }

  /** A view that can stand for PETSc's own vectors, and is never closed. */
  Vector() {}

  /** Copies {@code count} entries from {@code start} on to the beginning of {@code values}. */
  public void read(int start, int count, double[] values) {
    Objects.checkFromIndexSize(0, count, values.length);
    check(Native.calve_vector_read(handle[0], start, count, values));
  }

  /** Copies the first {@code count} of {@code values} to the entries from {@code start} on. */
  public void write(int start, int count, double[] values) {
    Objects.checkFromIndexSize(0, count, values.length);
    check(Native.calve_vector_write(handle[0], start, count, values));
  }

  Vector borrow(long borrowed) {
    handle[0] = borrowed;
    return this;
  }

  long handle() {
    return handle[0];
  }

  @Override
  public void close() {
    check(Native.VecDestroy(handle));
  }
}
