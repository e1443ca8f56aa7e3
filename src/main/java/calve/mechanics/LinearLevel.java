package calve.mechanics;

/** Solves with the displacement block on linear elements. All is collective. */
interface LinearLevel extends AutoCloseable {
  /**
   * The trace's share in it: linear elements lock unless they resist a change of volume a little.
   */
  double TRACE_SHARE = Tune.COARSE;

  /** Follows the tangent's new moduli; with {@code afresh}, it keeps nothing of the old ones. */
  void update(boolean afresh);

  /** Sets x, with its ghosts, from this rank's share of a right-hand side, which it uses up. */
  void solve(double[] right, double[] x);

  @Override
  void close();
}
