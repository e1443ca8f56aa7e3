package calve.mechanics.operator;

/**
 * The matrix-free cell loops of the {@link Tangent}, on this rank's cells. Fields have current
 * ghosts, and results are added to, ghosts included.
 */
public interface Kernel {
  /** The factor of the trace in {@code dev(e) = e - tr(e) I / 3}, in plane strain too. */
  double DEVIATOR = 1.0 / 3;

  /**
   * Adds A' u, without the {@link LocalStiffness} terms. A' is A for the whole strain in place of
   * its deviator.
   */
  void addShear(double[] displacement, double[] forces);

  /** The same in single precision, which loses the strain if a rigid motion is much larger. */
  void addShear(float[] displacement, float[] forces);

  /** Adds B^T p. */
  void addPressureGradient(double[] pressure, double[] forces);

  /** Adds A u + B^T p to the forces, and B u - C p to the continuity residual. */
  void apply(double[] displacement, double[] pressure, double[] forces, double[] continuity);
}
