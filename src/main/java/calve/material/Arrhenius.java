package calve.material;

import calve.text.Units;

/** The rate factor of Glen's law with n = 3, with the constants of Cuffey and Paterson (2010). */
public final class Arrhenius {
  private static final double GAS_CONSTANT = 8.314;

  /** In degrees Celsius; the activation energy changes here. */
  private static final double KNEE = -10;

  private static final double AT_KNEE = 3.5e-25;
  private static final double COLD_ENERGY = 60e3;
  private static final double WARM_ENERGY = 115e3;

  private Arrhenius() {}

  /** In Pa^-3 / s, for a temperature relative to the melting point. */
  public static double rateFactor(double celsius) {
    double energy = celsius < KNEE ? COLD_ENERGY : WARM_ENERGY;
    return AT_KNEE
        * Math.exp(
            -energy / GAS_CONSTANT * (1 / (celsius + Units.KELVIN) - 1 / (KNEE + Units.KELVIN)));
  }
}
