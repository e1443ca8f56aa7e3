package calve.damage;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.NOT_NEGATIVE;
import static calve.param.Range.POSITIVE;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.number;

import calve.material.DrivingForce;
import calve.material.Ice;
import calve.mechanics.Model;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Range;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.text.Format;

/**
 * The AT2 law of Ambrosio and Tortorelli, {@code g = (1 - d)^2} and {@code w = d^2}, driven by the
 * energy above a threshold, as in Stocek, Arthern and Marsh.
 *
 * @param threshold the energy density psi_crit below which nothing is damaged; it may be 0
 * @param toughness an estimate, since the threshold adds to Gc
 */
public record ThresholdLaw(
    double lengthScale,
    double threshold,
    double fractureEnergy,
    double strength,
    double toughness,
    DrivingForce drivingForce)
    implements DamageLaw {
  /** What broken ice keeps of its stiffness and viscosity, so that the equations stay solvable. */
  public static final double FLOOR = 1e-6;

  /** A threshold makes a crack tougher than Gc, by about this many times l psi_crit. */
  private static final double TOUGHENING = 2.6;

  private static final Profile PROFILE = new Profile(0.5, 0.75, 2, 0.9, 5e-3, 0.005);

  private static final KeyTable OWN_KEYS = KeyTable.group(FIXED);
  private static final Parameter<Double> ENERGY_THRESHOLD =
      OWN_KEYS
          .key("energy_threshold", number(NOT_NEGATIVE))
          .unit("Pa")
          .byDefault(1.0)
          .means(
              "The energy density psi at which damage starts. It may be 0 if `fracture_energy` or"
                  + " `toughness` is given.");
  private static final Parameter<Double> FRACTURE_ENERGY =
      OWN_KEYS
          .key("fracture_energy", number(POSITIVE))
          .unit("J/m^2")
          .whenAbsent("2 l psi")
          .means("The fracture energy, Gc.");
  private static final Parameter<DrivingForce> DRIVING_FORCE =
      OWN_KEYS
          .key("driving_force", choice(DrivingForce.class))
          .whenAbsent(
              "`\"opening\"`; four-field: `\"deviatoric\"` in 2D from an unloaded start, else"
                  + " `\"spectral\"`")
          .means("The part of the elastic energy that drives damage. Deviatoric is for 2D only.");

  public static final Plugin<Context, DamageLaw> PLUGIN =
      new Plugin<>("threshold", OWN_KEYS, ThresholdLaw::read);

  /** The law of these energies, driven by the energy of opening. */
  public static ThresholdLaw of(
      Ice ice, double lengthScale, double threshold, double fractureEnergy) {
    return new ThresholdLaw(
        lengthScale,
        threshold,
        fractureEnergy,
        strengthOf(ice, threshold),
        toughnessOf(ice, lengthScale, threshold, fractureEnergy),
        DrivingForce.OPENING);
  }

  @Override
  public double degradation(double damage) {
    return (1 - FLOOR) * (1 - damage) * (1 - damage) + FLOOR;
  }

  @Override
  public Profile profile() {
    return PROFILE;
  }

  /** Its damage reaches further than that of the other laws. */
  @Override
  public double tipRadius() {
    return 20 * lengthScale;
  }

  @Override
  public boolean isCohesive() {
    return false;
  }

  @Override
  public String describe() {
    double added = TOUGHENING * lengthScale * threshold;
    return "Toughness: about %s MPa m^0.5, where ice has 0.1 to 0.4. The threshold, which counts for more as the length scale grows, gives %s %% of the energy that a crack needs."
        .formatted(
            Format.rough(toughness / 1e6), Math.round(100 * (added / (fractureEnergy + added))));
  }

  @Override
  public HistoryField on(Domain domain) {
    return new HistoryField(this, domain);
  }

  private static ThresholdLaw read(TableReader table, Context job) {
    table.allowOneOf(ENERGY_THRESHOLD, STRENGTH);
    table.allowOneOf(FRACTURE_ENERGY, TOUGHNESS);
    Ice ice = job.ice();
    double l = table.get(LENGTH_SCALE);
    double threshold =
        table
            .find(STRENGTH)
            .map(given -> table.derive(ENERGY_THRESHOLD, given * given / (2 * ice.pWaveModulus())))
            .orElseGet(() -> table.get(ENERGY_THRESHOLD));
    double strength =
        table.find(STRENGTH).orElseGet(() -> table.derive(STRENGTH, strengthOf(ice, threshold)));
    double energy =
        table.has(TOUGHNESS)
            ? energyOfToughness(table, ice, l, threshold)
            : readEnergy(table, 2 * l * threshold);
    double toughness =
        table
            .find(TOUGHNESS)
            .orElseGet(() -> table.derive(TOUGHNESS, toughnessOf(ice, l, threshold, energy)));
    return new ThresholdLaw(
        l, threshold, energy, strength, toughness, readDrivingForce(table, job.model()));
  }

  private static double strengthOf(Ice ice, double threshold) {
    return Math.sqrt(2 * ice.pWaveModulus() * threshold);
  }

  private static double toughnessOf(Ice ice, double l, double threshold, double energy) {
    return Math.sqrt((energy + TOUGHENING * l * threshold) * ice.planeStrainModulus());
  }

  private static double readEnergy(TableReader table, double usual) {
    double energy = table.get(FRACTURE_ENERGY, usual);
    if (!Range.POSITIVE.contains(energy)) {
      throw table.error(
          table.has(STRENGTH) ? STRENGTH : ENERGY_THRESHOLD,
          "makes the default fracture energy %s. Set fracture.fracture_energy."
              .formatted(TomlText.number(energy)));
    }
    return energy;
  }

  private static double energyOfToughness(TableReader table, Ice ice, double l, double threshold) {
    double toughness = table.get(TOUGHNESS);
    double total = toughness * toughness / ice.planeStrainModulus();
    double energy = total - TOUGHENING * l * threshold;
    if (!Range.POSITIVE.contains(energy)) {
      throw table.error(
          TOUGHNESS,
          "of %s Pa m^0.5 cannot be met: at this strength, a length_scale of %s m alone gives %s. Make length_scale less than %s m, or lower the strength."
              .formatted(
                  TomlText.rounded(toughness),
                  TomlText.rounded(l),
                  TomlText.rounded(toughnessOf(ice, l, threshold, 0)),
                  TomlText.rounded(total / (TOUGHENING * threshold))));
    }
    return table.derive(FRACTURE_ENERGY, energy);
  }

  /** The paper's force holds only in 2D from an unloaded start. */
  private static DrivingForce readDrivingForce(TableReader table, Model model) {
    DrivingForce fourField =
        table.dimension() == 2 && !model.isLithostatic()
            ? DrivingForce.DEVIATORIC
            : DrivingForce.SPECTRAL;
    DrivingForce force =
        table.get(DRIVING_FORCE, model.isFourField() ? fourField : DrivingForce.OPENING);
    if (force == DrivingForce.DEVIATORIC && table.dimension() == 3) {
      throw table.error(
          DRIVING_FORCE, "\"deviatoric\" is for 2D only. Use \"opening\" or \"spectral\".");
    }
    return force;
  }
}
