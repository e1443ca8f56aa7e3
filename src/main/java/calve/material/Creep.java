package calve.material;

/**
 * One implicit Euler step of a Maxwell solid with Glen's law, at a point.
 *
 * <p>The trial strain t is the old elastic deviator plus the step's. A share {@code kept} of it
 * stays elastic and the rest creeps, so the stress is {@code 2 mu kept t}. The tangent is {@code 2
 * mu kept} across t and {@link #chord} times that along it, and is finite at zero stress. The share
 * is exact to round-off.
 */
public final class Creep {
  private static final long CUBE_ROOT_BIAS = 0x2A9F7893782DA1CEL;

  private final double exponent;
  private final double fluidity;

  /** For a step of this many seconds, which may be 0. */
  public Creep(Ice ice, double seconds) {
    exponent = ice.glenExponent();
    fluidity = seconds * ice.rateFactor() * Math.pow(2 * ice.shearModulus(), exponent);
  }

  /** The share of the trial strain that stays elastic; {@code square} is t : t. */
  public double kept(double square) {
    return kept(square, 1);
  }

  /** The same for ice whose {@code A (2 mu)^n} is larger by a factor. */
  public double kept(double square, double factor) {
    if (exponent == 3) {
      return cubicRoot(factor * fluidity * square / 2);
    }
    return root(exponent, factor * fluidity * Math.pow(square / 2, (exponent - 1) / 2));
  }

  /** Solves x + k x^n = 1. */
  static double share(double exponent, double k) {
    return exponent == 3 ? cubicRoot(k) : root(exponent, k);
  }

  /**
   * The slope of the law's chord to a stress that is {@code ratio} times the present one, over that
   * of its secant. For a ratio of 1 it is the tangent's.
   */
  public double chord(double kept, double ratio) {
    double steeper;
    if (exponent == 3) {
      steeper = 1 + ratio + ratio * ratio;
    } else {
      steeper =
          Math.abs(ratio - 1) < 1e-6 ? exponent : (Math.pow(ratio, exponent) - 1) / (ratio - 1);
    }
    return 1 / (kept + (1 - kept) * steeper);
  }

  /** Solves x + k x^3 = 1, as y^3 - y^2 = k for y = 1 / x, by three of Halley's steps. */
  private static double cubicRoot(double k) {
    long bits = Double.doubleToRawLongBits(k + 8.0 / 27);
    double y = 1.0 / 3 + Double.longBitsToDouble(bits / 3 + CUBE_ROOT_BIAS);
    for (int i = 0; i < 3; i++) {
      double value = y * y * (y - 1) - k;
      double slope = y * (3 * y - 2);
      y -= value * slope / (slope * slope - value * (3 * y - 1));
    }
    return 1 / y;
  }

  /** Solves x + k x^n = 1. Newton's steps fall to the root from this upper bound. */
  private static double root(double exponent, double k) {
    double x = k > 1 ? Math.pow(k, -1 / exponent) : 1;
    double change;
    do {
      double power = k * Math.pow(x, exponent - 1);
      change = (x + power * x - 1) / (1 + exponent * power);
      x -= change;
    } while (change > 1e-9 * x);
    return x;
  }
}
