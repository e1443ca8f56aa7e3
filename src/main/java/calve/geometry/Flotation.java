package calve.geometry;

import calve.failure.BadInput;

/** The densities, in kg/m^3, that set how deep ice floats. */
public record Flotation(double iceDensity, double seaDensity) {
  /** The z of the base of floating ice. */
  public double base(double thickness) {
    if (!(iceDensity > 0 && iceDensity < seaDensity)) {
      throw new BadInput(
          Words.format(
              "Ice of density %s does not float in a sea of density %s. Set ice.density below"
                  + " ocean.density.",
              Words.number(iceDensity), Words.number(seaDensity)));
    }
    return -thickness * iceDensity / seaDensity;
  }

  /** The z of the surface of floating ice. */
  public double surface(double thickness) {
    return base(thickness) + thickness;
  }
}
