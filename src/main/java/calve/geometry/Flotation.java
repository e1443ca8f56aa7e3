package calve.geometry;

import calve.failure.BadInput;
import calve.material.Firn;
import calve.text.Format;

/** The densities, in kg/m^3, that set how deep ice floats. */
public record Flotation(double iceDensity, double seaDensity, Firn firn) {
  private static final int NEWTON_STEPS = 12;

  /** For ice without firn. */
  public Flotation(double iceDensity, double seaDensity) {
    this(iceDensity, seaDensity, Firn.NONE);
  }

  /** The z of the base of floating ice. */
  public double base(double thickness) {
    if (!(iceDensity > 0 && iceDensity < seaDensity)) {
      throw new BadInput(
          Format.format(
              "Ice of density %s does not float in a sea of density %s. Set ice.density below"
                  + " ocean.density.",
              Format.number(iceDensity), Format.number(seaDensity)));
    }
    return -firn.solidAbove(thickness) * iceDensity / seaDensity;
  }

  /** The z of the surface of floating ice. */
  public double surface(double thickness) {
    return base(thickness) + thickness;
  }

  /** The thickness of floating ice whose surface is this high. */
  double thicknessUnder(double height) {
    if (firn.equals(Firn.NONE) || height <= 0) {
      return height / surface(1);
    }
    // The height is concave in the thickness, so Newton's steps rise to it.
    double thickness = 0;
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double slope = 1 - firn.density(thickness) * iceDensity / seaDensity;
      thickness += (height - surface(thickness)) / slope;
    }
    return thickness;
  }
}
