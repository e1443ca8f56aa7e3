package calve.material;

/** The part of the stored energy that drives damage. */
public enum DrivingForce {
  /** The energy that opening a crack would release. */
  OPENING,
  /** Positive volume change, and the positive in-plane deviatoric strains; for 2D only. */
  DEVIATORIC,
  /** Positive principal strains, after Miehe, Hofacker and Welschinger (2010). */
  SPECTRAL
}
