package calve.material;

import static calve.param.Range.between;
import static calve.param.Scalars.number;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;

/** A Newtonian dashpot, {@code s = 2 eta D}: with it the ice is a linear Maxwell solid. */
public record LinearViscous(double viscosity) implements Rheology {
  private static final KeyTable KEYS = KeyTable.group();
  private static final Parameter<Double> VISCOSITY =
      KEYS.key("viscosity", number(between(1, 1e30)))
          .unit("Pa s")
          .whenAbsent("required with `rheology = \"linear\"`")
          .mayChangeOnResume()
          .means("The viscosity eta. Shelves have 1e13 to 1e16.");

  public static final Plugin<Boolean, Rheology> PLUGIN =
      new Plugin<>("linear", KEYS, (ice, creeps) -> new LinearViscous(ice.get(VISCOSITY)));

  @Override
  public double fluidity(double stress) {
    return 1 / (2 * viscosity);
  }

  @Override
  public double returnFactor(double scale, double trialSquare) {
    return 1 / (1 + scale * fluidity(0));
  }

  @Override
  public double chord(double stressSquare, double ratio) {
    return 1;
  }

  @Override
  public PowerLaw powerLaw() {
    return new PowerLaw(1, fluidity(0));
  }
}
