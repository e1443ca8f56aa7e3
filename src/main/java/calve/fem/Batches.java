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

  /** Zeros for {@code rows} quantities a cell. */
  public static double[] allocate(int cells, int rows) {
    return new double[Math.multiplyExact(count(cells), rows * LANES)];
  }

  /** Where a cell's first quantity is. Each further one is {@link #LANES} on. */
  public static int first(int cell, int rows) {
    int lane = cell & (LANES - 1);
    return (cell - lane) * rows + lane;
  }
}
