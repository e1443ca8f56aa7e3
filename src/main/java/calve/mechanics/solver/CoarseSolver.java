package calve.mechanics.solver;

/**
 * Solves {@code A x = b} on linear elements: the coarse level of {@link PMultigrid}. Collective.
 */
public interface CoarseSolver extends AutoCloseable {
  /** Replaces the 1/3 of the deviator, with which a uniform dilation would be a null mode. */
  double TRACE_SHARE = 0.3;

  /** Assembles the matrix from the tangent's moduli, and sets the solver up. */
  void rebuild();

  /** Sets x, with its ghosts, from this rank's share of a right-hand side, which it overwrites. */
  void solve(double[] right, double[] x);

  @Override
  void close();
}
