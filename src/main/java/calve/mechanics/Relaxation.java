package calve.mechanics;

/** A cheap, symmetric, positive stand-in for the inverse of the displacement block. */
interface Relaxation {
  /** Follows the tangent's new moduli. Collective. */
  void update(double traceShare);

  /** Turns this rank's own entries of a residual into a correction, in place. */
  void relax(double[] residual);
}
