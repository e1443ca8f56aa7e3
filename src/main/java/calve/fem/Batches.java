package calve.fem;

/**
 * The layout of values that kernels read: cells in batches, and within a batch one row of {@link
 * #LANES} values for each quantity, so that a vector lane is a cell. The last batch is padded.
 */
public final class Batches {
  /** A multiple of every machine's number of floats in a vector. */
  public static final int LANES = 16;

  private Batches() {}

  public static int count(int cells) {
    return (cells + LANES - 1) / LANES;
  }

  /** The number of a batch's lanes that hold one of this many cells. */
  public static int filled(int batch, int cells) {
    return Math.min(LANES, cells - batch * LANES);
  }

  /** Zeros for {@code rows} quantities a cell. */
  public static double[] allocate(int cells, int rows) {
    return new double[Math.multiplyExact(count(cells), rows * LANES)];
  }

  /** A multiple of a table that has {@code rows} entries for each cell in turn. */
  public static int[] of(int[] byCell, int rows, int factor) {
    int[] batched = new int[count(byCell.length / rows) * rows * LANES];
    for (int cell = 0; cell < byCell.length / rows; cell++) {
      for (int row = 0; row < rows; row++) {
        batched[first(cell, rows) + row * LANES] = factor * byCell[cell * rows + row];
      }
    }
    return batched;
  }

  /** Where a cell's first quantity is. Each further one is {@link #LANES} on. */
  public static int first(int cell, int rows) {
    int lane = cell & (LANES - 1);
    return (cell - lane) * rows + lane;
  }
}
