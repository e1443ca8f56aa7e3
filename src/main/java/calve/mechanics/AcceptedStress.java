package calve.mechanics;

/**
 * The stress of the last accepted step. Damaged ice carries {@code g (s - p I) + (1 - g) b - W I}.
 */
public interface AcceptedStress {
  /** Fills a tensor with s, the deviatoric stress of unbroken ice, at a point. */
  void deviatoricStress(int cell, int point, double[] stress);

  /** The same for b, the stress that broken ice carries beside the pressure of its water. */
  void stressOfBrokenIce(int cell, int point, double[] stress);

  /** At each vertex p, the pressure of unbroken ice less that of the water in cracks. */
  double[] effectivePressure();

  /** At each vertex W, the pressure of the water in cracks, in the shape of the last solve. */
  double[] water();
}
