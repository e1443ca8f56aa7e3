package calve.material;

/**
 * A spring in series with a power law, as between ice and its bed or its walls: in a step, the slip
 * is {@code compliance T + dt (T / coefficient)^exponent} for the traction T. One object serves one
 * thread, and holds the result of its last {@link #slip}.
 */
public final class Sliding {
  private final double exponent;
  private double secant;
  private double tangent;

  public Sliding(double exponent) {
    this.exponent = exponent;
  }

  /**
   * Finds the traction of a slip, in metres, that takes this many seconds.
   *
   * @param coefficient infinite for the spring alone
   * @param limit the traction never exceeds it
   */
  public void slip(
      double slip, double seconds, double compliance, double coefficient, double limit) {
    if (coefficient == 0 || limit <= 0) {
      secant = 0;
      tangent = 0;
      return;
    }
    double unit = compliance * coefficient;
    double kept = MaxwellGlen.root(exponent, seconds / unit * Math.pow(slip / unit, exponent - 1));
    secant = kept / compliance;
    tangent = secant / (1 + (exponent - 1) * (1 - kept));
    if (secant * slip > limit) {
      secant = limit / slip;
      tangent = 0;
    }
  }

  /** The traction over the slip, which is also the stiffness across the slip's direction. */
  public double secant() {
    return secant;
  }

  /** The stiffness along the slip's direction. */
  public double tangent() {
    return tangent;
  }
}
