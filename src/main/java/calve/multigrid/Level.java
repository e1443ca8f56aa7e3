package calve.multigrid;

import calve.parallel.Ranks;

/** An approximate inverse of a {@link BlockMatrix}. All is collective. */
public interface Level extends AutoCloseable {
  /** Chooses the levels for the matrix's present values, and sets them up. */
  static Level of(BlockMatrix matrix, Ranks ranks) {
    return SmoothedLevel.below(matrix, Long.MAX_VALUE, ranks);
  }

  /**
   * Sets x, with its ghosts.
   *
   * @param right this rank's share of the right-hand side, ghosts included; it is used up
   */
  void solve(double[] right, double[] x);

  @Override
  void close();
}
