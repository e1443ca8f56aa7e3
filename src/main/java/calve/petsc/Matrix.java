package calve.petsc;

import static calve.petsc.Petsc.check;

import calve.preset.Native;

/**
 * A distributed matrix: stored, applied by Java code, or made of four others. All is collective.
 */
public final class Matrix implements AutoCloseable {
  private static final int NO_SHELL = 0;

  private final long[] handle = new long[1];
  private final int shell;

  private Matrix(int shell) {
    this.shell = shell;
  }

  /** An empty symmetric matrix with room for every rank's rows, in blocks of {@code block}. */
  public static Matrix sparse(SparseRows rows, int block) {
    Matrix matrix = new Matrix(NO_SHELL);
    check(
        Native.calve_matrix_create(
            rows.owned(),
            block,
            rows.widths().length,
            rows.firsts(),
            rows.widths(),
            rows.starts(),
            rows.neighbours(),
            matrix.handle));
    return matrix;
  }

  /** A matrix that is never stored, with this many rows and columns on this rank. */
  public static Matrix shell(int rows, int columns, LinearOperator operator) {
    Matrix matrix = new Matrix(Shells.register(operator));
    check(Native.calve_shell_create(rows, columns, matrix.shell, matrix.handle));
    return matrix;
  }

  /** Two by two blocks, which stay their owner's to close. */
  public static Matrix nest(
      Matrix upperLeft, Matrix upperRight, Matrix lowerLeft, Matrix lowerRight) {
    Matrix matrix = new Matrix(NO_SHELL);
    check(
        Native.calve_nest_create(
            upperLeft.handle(),
            upperRight.handle(),
            lowerLeft.handle(),
            lowerRight.handle(),
            matrix.handle));
    return matrix;
  }

  /** Becomes the sum of the ranks' values, which are listed row by row. */
  public void set(SparseRows rows, double[] values) {
    check(
        Native.calve_matrix_set(
            handle(),
            rows.widths().length,
            rows.firsts(),
            rows.widths(),
            rows.starts(),
            rows.neighbours(),
            values));
  }

  /**
   * Tells algebraic multigrid of the rigid motions of this rank's {@code count} own points. Each
   * has {@code width} unknowns: its displacement, and perhaps its rotation.
   */
  public void setRigidModes(double[] coordinates, int count, int dimension, int width) {
    check(Native.calve_matrix_set_rigid_modes(handle(), count, dimension, width, coordinates));
  }

  long handle() {
    return handle[0];
  }

  @Override
  public void close() {
    check(Native.MatDestroy(handle));
    Shells.release(shell);
  }
}
