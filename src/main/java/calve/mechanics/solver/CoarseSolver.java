package calve.mechanics.solver;

/** Solves with the displacement block on linear elements. All is collective. */
public interface CoarseSolver extends AutoCloseable {
  /** A little under a third, so that it resists the pure swellings that have no shear at all. */
  double TRACE_SHARE = 0.3;

  /** Follows the tangent's new moduli. */
  void rebuild();

  /** Sets x, with its ghosts, from this rank's share of a right-hand side, which it uses up. */
  void solve(double[] right, double[] x);

  @Override
  void close();
}
