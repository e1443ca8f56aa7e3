package calve.material;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.DENSITY;
import static calve.param.Range.between;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.number;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;

/** A Maxwell solid, in SI units: Hooke's law in series with a {@link Rheology}. */
public final class Ice {
  public static final KeyTable KEYS =
      KeyTable.named(
          "ice",
          "The defaults are those of Stocek, Arthern and Marsh; set your own for real ice.",
          FIXED);
  public static final Parameter<Double> ICE_DENSITY =
      KEYS.key("density", number(DENSITY))
          .unit("kg/m^3")
          .byDefault(900.0)
          .means("The mean density through the thickness; with `firn`, that of solid ice.");
  private static final Parameter<Double> YOUNGS_MODULUS =
      KEYS.key("youngs_modulus", number(between(1e3, 1e15)))
          .unit("Pa")
          .byDefault(9.33e9)
          .means("Young's modulus, E.");
  private static final Parameter<Double> POISSON_RATIO =
      KEYS.key("poisson_ratio", number(between(0, 0.4999)))
          .byDefault(0.325)
          .means("Poisson's ratio, nu.");
  public static final Parameter<Boolean> CREEP =
      KEYS.key("creep", FLAG)
          .byDefault(true)
          .mayChangeOnResume()
          .means("False makes the ice purely elastic.");

  private final double density;
  private final double young;
  private final double poisson;
  private final double shear;
  private final double bulk;
  private final Rheology rheology;
  private final Firn firn;

  public Ice(double density, double young, double poisson, Rheology rheology, Firn firn) {
    this.density = density;
    this.young = young;
    this.poisson = poisson;
    this.rheology = rheology;
    this.firn = firn;
    shear = young / (2 * (1 + poisson));
    bulk = young / (3 * (1 - 2 * poisson));
  }

  /** Solid ice that creeps by Glen's law; a rate factor of 0 makes it elastic. */
  public static Ice of(
      double density, double young, double poisson, double glenExponent, double rateFactor) {
    return new Ice(density, young, poisson, new MaxwellGlen(glenExponent, rateFactor), Firn.NONE);
  }

  /** Without its creep, which cannot be read until the ice's thickness is known. */
  public static Ice readElastic(TableReader table) {
    double density = table.get(ICE_DENSITY);
    double young = table.get(YOUNGS_MODULUS);
    return new Ice(
        density,
        young,
        table.get(POISSON_RATIO),
        MaxwellGlen.ELASTIC,
        Firn.read(table, density, young));
  }

  public Ice with(Rheology creep) {
    return new Ice(density, young, poisson, creep, firn);
  }

  public double density() {
    return density;
  }

  public double youngsModulus() {
    return young;
  }

  public double poissonRatio() {
    return poisson;
  }

  public double shearModulus() {
    return shear;
  }

  public double bulkModulus() {
    return bulk;
  }

  /** Lamé's first parameter. */
  public double lambda() {
    return bulk - 2 * shear / 3;
  }

  /** M = K + 4 mu / 3. */
  public double pWaveModulus() {
    return young * (1 - poisson) / ((1 + poisson) * (1 - 2 * poisson));
  }

  /** E / (1 - nu^2), which relates toughness to fracture energy. */
  public double planeStrainModulus() {
    return young / (1 - poisson * poisson);
  }

  public Rheology rheology() {
    return rheology;
  }

  public boolean creeps() {
    return !rheology.equals(MaxwellGlen.ELASTIC);
  }

  public Firn firn() {
    return firn;
  }
}
