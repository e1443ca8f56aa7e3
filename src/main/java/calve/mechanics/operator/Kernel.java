package calve.mechanics.operator;

/**
 * Applies the {@link TangentModuli} of this rank's cells without a matrix. Fields have current
 * ghosts, and results are added to, ghosts included.
 */
public interface Kernel {
  /** The share of its trace that a strain's diagonal loses to become a deviator. */
  double DEVIATOR = 1.0 / 3;

  /** The forces of a displacement alone. */
  void addShear(double[] displacement, double[] forces);

  /** The same, for a displacement whose rigid motion is not much larger than the rest. */
  void addShear(float[] displacement, float[] forces);

  /** The forces of a pressure alone. */
  void addPressureGradient(double[] pressure, double[] forces);

  /** The forces of both, and at each vertex minus their volume change. */
  void apply(double[] displacement, double[] pressure, double[] forces, double[] continuity);
}
