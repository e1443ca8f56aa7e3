package calve.material;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.between;
import static calve.param.Scalars.number;

import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import calve.param.TomlText;

/**
 * Snow that turns to ice with depth: its density and Young's modulus approach those of ice
 * exponentially. All values are shares of those of solid ice.
 *
 * @param depthScale the depth over which the deficit falls by a factor of e, in metres
 */
public record Firn(double surfaceDensity, double surfaceStiffness, double depthScale) {
  /** Solid ice to the top. */
  public static final Firn NONE = new Firn(1, 1, 1);

  /** Its keys, within {@code [ice]}. */
  public static final KeyTable KEYS = KeyTable.group();

  private static final KeyTable FIRN =
      KEYS.table(
          "firn",
          "With this table, density and Young's modulus rise exponentially with depth, from their"
              + " values at the surface to those of `[ice]`.",
          FIXED);
  private static final Parameter<Double> FIRN_DENSITY =
      FIRN.key("density", number(between(10, 1e5)))
          .unit("kg/m^3")
          .byDefault(350.0)
          .means("At the surface.");
  private static final Parameter<Double> FIRN_MODULUS =
      FIRN.key("youngs_modulus", number(between(1e3, 1e15)))
          .unit("Pa")
          .byDefault(1.5e9)
          .means("At the surface.");
  private static final Parameter<Double> FIRN_DEPTH =
      FIRN.key("depth_scale", number(between(0.01, 1e4)))
          .unit("m")
          .byDefault(32.5)
          .means("The depth over which the difference from ice falls by a factor of e.");

  static Firn read(TableReader ice, double density, double young) {
    if (!ice.has(FIRN)) {
      return NONE;
    }
    ice.require(Capability.POINTWISE, FIRN.name());
    TableReader table = ice.table(FIRN);
    return new Firn(
        share(table, FIRN_DENSITY, density),
        share(table, FIRN_MODULUS, young),
        table.get(FIRN_DEPTH));
  }

  private static double share(TableReader firn, Parameter<Double> key, double solid) {
    if (firn.get(key) > solid) {
      throw firn.error(
          key, "is above that of solid ice, " + TomlText.number(solid) + ". Lower it.");
    }
    return firn.get(key) / solid;
  }

  public double density(double depth) {
    return 1 - (1 - surfaceDensity) * Math.exp(-depth / depthScale);
  }

  public double stiffness(double depth) {
    return 1 - (1 - surfaceStiffness) * Math.exp(-depth / depthScale);
  }

  /** The thickness of solid ice that weighs as much as all above a depth. */
  public double solidAbove(double depth) {
    return depth + (1 - surfaceDensity) * depthScale * Math.expm1(-depth / depthScale);
  }
}
