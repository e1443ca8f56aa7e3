package calve.material;

/** The energy density psi that drives damage at a point. One object serves one thread. */
public final class DrivingEnergy {
  private final DrivingForce force;
  private final double[] principal = new double[3];

  public DrivingEnergy(DrivingForce force) {
    this.force = force;
  }

  /** In pascals, for the point whose {@link ElasticStrains} start at {@code at}. */
  public double of(Ice ice, double[] strains, int at) {
    return of(
        ice,
        strains,
        at,
        strains[at + ElasticStrains.DILATION],
        strains[at + ElasticStrains.WATER]);
  }

  /**
   * In pascals.
   *
   * @param deviator holds the deviatoric elastic strain, from {@code at} on
   * @param dilation the volumetric elastic strain
   * @param water the pressure that a crack here would fill with
   */
  public double of(Ice ice, double[] deviator, int at, double dilation, double water) {
    return switch (force) {
      case OPENING -> opening(ice, deviator, at, ice.bulkModulus() * dilation + water);
      case DEVIATORIC -> deviatoric(ice, deviator, at, dilation);
      case SPECTRAL -> spectral(ice, deviator, at, dilation);
    };
  }

  private double opening(Ice ice, double[] deviator, int at, double mean) {
    double mu = ice.shearModulus();
    // Most ice is in compression, which this bound on the largest principal stress shows cheaply.
    if (mean <= 0 && mean * mean >= 8 * mu * mu / 3 * Tensors.square(deviator, at)) {
      return 0;
    }
    Tensors.principalOfDeviator(deviator, at, principal);
    double s1 = mean + 2 * mu * principal[0];
    double s2 = mean + 2 * mu * principal[1];
    double s3 = mean + 2 * mu * principal[2];
    double nu = ice.poissonRatio();
    if (s1 <= 0) {
      return 0;
    } else if (s2 * (1 - nu) <= s1 * nu) {
      return s1 * s1 / (2 * ice.pWaveModulus());
    } else if (s3 <= nu * (s1 + s2)) {
      return ((1 - nu) * (s1 * s1 + s2 * s2) - 2 * nu * s1 * s2) / (4 * mu);
    }
    return (s1 * s1 + s2 * s2 + s3 * s3 - 2 * nu * (s1 * s2 + s2 * s3 + s1 * s3))
        / (2 * ice.youngsModulus());
  }

  private static double deviatoric(Ice ice, double[] deviator, int at, double dilation) {
    double xx = deviator[at + Tensors.XX];
    double zz = deviator[at + Tensors.ZZ];
    double xz = deviator[at + Tensors.XZ];
    double centre = (xx + zz) / 2;
    double radius = Math.sqrt((xx - zz) * (xx - zz) / 4 + xz * xz);
    return ice.bulkModulus() * tensileSquare(dilation) / 2
        + ice.shearModulus() * (tensileSquare(centre + radius) + tensileSquare(centre - radius));
  }

  private double spectral(Ice ice, double[] deviator, int at, double dilation) {
    Tensors.principalOfDeviator(deviator, at, principal);
    double energy = ice.lambda() * tensileSquare(dilation) / 2;
    for (double value : principal) {
      energy += ice.shearModulus() * tensileSquare(value + dilation / 3);
    }
    return energy;
  }

  private static double tensileSquare(double strain) {
    return strain > 0 ? strain * strain : 0;
  }
}
