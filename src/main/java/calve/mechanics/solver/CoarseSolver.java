package calve.mechanics.solver;

/**
 * Solves {@code A x = b} on linear elements: the coarse level of {@link PMultigrid}. Collective.
 */
public interface CoarseSolver extends AutoCloseable {

  /** Assembles the matrix from the tangent's moduli, and sets the solver up. */
  void rebuild();

  /** Sets x, with its ghosts, from this rank's share of a right-hand side, which it overwrites. */
  void solve(double[] right, double[] x);

  @Override
  void close();
}
