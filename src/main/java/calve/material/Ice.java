package calve.material;

/**
 * A Maxwell solid that creeps by Glen's law, in SI units.
 *
 * @param rateFactor A; 0 makes the ice purely elastic
 */
public record Ice(
    double density,
    double shearModulus,
    double bulkModulus,
    double glenExponent,
    double rateFactor) {

  /** From Young's modulus and Poisson's ratio. */
  public static Ice of(
      double density, double young, double poisson, double glenExponent, double rateFactor) {
    return new Ice(
        density,
        young / (2 * (1 + poisson)),
        young / (3 * (1 - 2 * poisson)),
        glenExponent,
        rateFactor);
  }

  /** Lamé's first parameter. */
  public double lambda() {
    return bulkModulus - 2 * shearModulus / 3;
  }

  public double pWaveModulus() {
    return bulkModulus + 4 * shearModulus / 3;
  }

  public double poissonRatio() {
    return lambda() / (2 * (lambda() + shearModulus));
  }

  public double youngsModulus() {
    return 2 * shearModulus * (1 + poissonRatio());
  }
}
