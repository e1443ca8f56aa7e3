package calve.mechanics.operator;

/**
 * The matrix-free cell loops of the {@link Tangent}, on this rank's cells. Fields have current
 * ghosts, and so have results.
 */
public interface Kernel {
  /** The factor of the trace in {@code dev(e) = e - tr(e) I / 3}, in plane strain too. */
  double DEVIATOR = 1.0 / 3;

  /**
   * Adds A' u, without the {@link LocalStiffness} terms. A' is A for the whole strain in place of
   * its deviator. Single precision loses the strain if a rigid motion is much larger.
   */
  void addShear(float[] displacement, float[] forces);

  /** The same for a linear field, which may hold any rigid motion. */
  void addLinearShear(double[] atVertices, float[] forces);

  /** Sets B^T p. */
  void pressureGradient(double[] pressure, double[] forces);

  /** Sets the forces to A u + B^T p, and the continuity residual to B u - C p. */
  void apply(double[] displacement, double[] pressure, double[] forces, double[] continuity);

  /** The residual's element, of the same kind as this. */
  BatchElement element();
}
