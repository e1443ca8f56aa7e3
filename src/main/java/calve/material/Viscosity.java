package calve.material;

import static calve.material.Tensors.SIZE;

/**
 * Glen's law as the stress that goes with one step's creep strain, at a point. A floor on the
 * strain rate keeps the viscosity finite. One object serves one thread.
 *
 * <p>The stress goes as the n-th root of the strain, on which Newton's method overshoots. So {@link
 * #linearise} takes the mean slope between the present stress and the one that the last linear
 * solve aimed at. That is the tangent when the two agree.
 */
public final class Viscosity {
  /** Per second. */
  private static final double LEAST_RATE = 1e-16;

  private final double exponent;
  private final double fluidity;
  private final double hardness;
  private final double leastSquare;
  private double slope;
  private double softening;

  /** For a step of this many seconds. It and the rate factor must be above 0. */
  public Viscosity(Ice ice, double seconds) {
    Rheology.PowerLaw law = ice.rheology().powerLaw();
    exponent = law.exponent();
    fluidity = law.rateFactor() * seconds;
    hardness = Math.pow(fluidity, -1 / exponent);
    leastSquare = LEAST_RATE * seconds * LEAST_RATE * seconds;
  }

  /** The stress over the strain, {@code 2 eta / dt}, for a deviator e with this e : e. */
  public double secant(double square) {
    double invariant = square / 2 + leastSquare;
    return exponent == 3
        ? hardness / Math.cbrt(invariant)
        : hardness * Math.pow(invariant, (1 - exponent) / (2 * exponent));
  }

  /** The same ratio under a shear stress, without the floor. */
  public double secantAtStress(double stress) {
    return 1 / (fluidity * Math.pow(stress, exponent - 1));
  }

  /**
   * Finds the linear law {@code slope (I - softening m m)} on deviators.
   *
   * @param stress holds the present stress, from {@code at} on
   * @param aim the stress aimed at; it is replaced by m
   */
  public void linearise(double secant, double[] stress, int at, double[] aim) {
    for (int i = 0; i < SIZE; i++) {
      aim[i] = (aim[i] - stress[at + i]) / 2;
    }
    double spread = Tensors.square(aim, 0) / 2;
    for (int i = 0; i < SIZE; i++) {
      aim[i] += stress[at + i];
    }
    double middle = Tensors.square(aim, 0) / 2;
    double total = middle + spread + secant * secant * leastSquare;
    slope = 1 / (fluidity * (exponent == 3 ? total : Math.pow(total, (exponent - 1) / 2)));
    softening =
        middle > 0
            ? (exponent - 1) * (middle + spread) / (2 * total * (exponent * middle + spread))
            : 0;
  }

  public double slope() {
    return slope;
  }

  public double softening() {
    return softening;
  }
}
