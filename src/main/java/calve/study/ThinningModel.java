package calve.study;

import calve.job.Job;
import calve.material.Ice;
import calve.material.Rheology;
import calve.text.Units;

/**
 * The simple model of Stocek, Arthern and Marsh: a shelf thins as dh/dt = -C h^(n + 1), until a
 * crevasse of fixed depth has gone from a share R0 of the thickness to a share R. Then it breaks,
 * at t = ((R / R0)^n - 1) / (n C h^n), one thickness from its front. The paper gives no R / R0, so
 * that is set to return the one time that it states: 260 days for its ice, 300 m thick.
 *
 * @param constant C, by Weertman's spreading rate; 0 for ice that does not creep
 */
record ThinningModel(double constant, double exponent) {
  private static final double RATIO =
      Math.cbrt(1 + 3 * constant(1.2e-25, 3, 900, 1000, 9.81) * Math.pow(300, 3) * 260 * Units.DAY);

  static ThinningModel of(Job job) {
    Ice ice = job.ice();
    Rheology.PowerLaw creep = ice.rheology().powerLaw();
    double sea = job.ocean().density();
    return new ThinningModel(
        constant(creep.rateFactor(), creep.exponent(), ice.density(), sea, job.model().gravity()),
        creep.exponent());
  }

  /** In the units of the measure. */
  double predict(Measure measure, double thickness) {
    double days =
        (Math.pow(RATIO, exponent) - 1)
            / (exponent * constant * Math.pow(thickness, exponent) * Units.DAY);
    return measure.of(new Calvings(days, thickness, thickness));
  }

  private static double constant(
      double rateFactor, double exponent, double ice, double sea, double gravity) {
    return rateFactor * Math.pow(ice * gravity * (1 - ice / sea) / 4, exponent);
  }
}
