package calve.damage;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Scalars.FLAG;

import calve.fracture.Pieces;
import calve.material.Ice;
import calve.mechanics.Model;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.TableReader;
import calve.text.Format;
import java.util.List;

/**
 * Wu's (2017) cohesive phase field with linear softening: {@code w = 2 d - d^2}, and {@code g = (1
 * - d)^2 / (a + (1 - a)(1 - d)^2)} for {@code a = Gc / (pi l psi_c)}. Strength and toughness are
 * inputs, and l is only a resolution: a crack is pi l wide, and d is 0 outside it.
 *
 * @param ratio a, about 0.83 (toughness / strength)^2 / l
 * @param hasFlaws whether new cracks may start
 */
public record CohesiveLaw(
    double lengthScale,
    double strength,
    double toughness,
    double fractureEnergy,
    double ratio,
    boolean hasFlaws)
    implements DamageLaw {
  /** Those of glacier ice. */
  private static final double USUAL_STRENGTH = 2e5;

  static final double USUAL_TOUGHNESS = 1.5e5;

  /**
   * The range in which the law was tested: of l over (toughness / strength)^2, and of the thickness
   * over l.
   */
  private static final double FINEST = 0.14;

  private static final double COARSEST = 40;
  private static final double FEWEST_THROUGH = 25;

  private static final Profile PROFILE = new Profile(1 / 1.6, 0.25, 1, Pieces.BROKEN, 2e-3, 0.25);

  private static final KeyTable OWN_KEYS = KeyTable.group(FIXED);
  private static final Parameter<Boolean> FLAWS =
      OWN_KEYS
          .key("flaws", FLAG)
          .byDefault(true)
          .mayChangeOnResume()
          .means(
              "Cohesive law: cracks start wherever the stress passes the strength. If false, only"
                  + " the notches grow.");

  public static final Plugin<Context, DamageLaw> PLUGIN =
      new Plugin<>("cohesive", OWN_KEYS, CohesiveLaw::read);

  public static CohesiveLaw of(
      Ice ice, double lengthScale, double strength, double toughness, boolean hasFlaws) {
    double energy = toughness * toughness / ice.planeStrainModulus();
    double threshold = strength * strength / (2 * ice.pWaveModulus());
    return new CohesiveLaw(
        lengthScale,
        strength,
        toughness,
        energy,
        energy / (Math.PI * lengthScale * threshold),
        hasFlaws);
  }

  @Override
  public double degradation(double damage) {
    if (damage <= 0) {
      return 1;
    }
    double square = (1 - damage) * (1 - damage);
    return (1 - ThresholdLaw.FLOOR) * square / (ratio + (1 - ratio) * square) + ThresholdLaw.FLOOR;
  }

  @Override
  public boolean startsCracks() {
    return hasFlaws;
  }

  @Override
  public Profile profile() {
    return PROFILE;
  }

  @Override
  public boolean isCohesive() {
    return true;
  }

  @Override
  public String describe() {
    return "Cohesive law: a strength of %s kPa and a toughness of %s MPa m^0.5. Cracks are drawn %s m wide."
        .formatted(
            Format.rough(strength / 1e3),
            Format.rough(toughness / 1e6),
            Format.rough(Math.PI * lengthScale));
  }

  @Override
  public List<String> warnings(double thickness) {
    double process = processLength(strength, toughness);
    double least = FINEST * process;
    double most = Math.min(COARSEST * process, thickness / FEWEST_THROUGH);
    if (least <= lengthScale && lengthScale <= 1.05 * most) {
      return List.of();
    }
    String range =
        least <= most
            ? "%s to %s m for this ice".formatted(Format.rough(least), Format.rough(most))
            : "which ice this thin and tough lies outside";
    return List.of(
        "fracture.length_scale is %s m, outside the cohesive law's tested range, %s. See how far the answer depends on it with calve converge."
            .formatted(Format.rough(lengthScale), range));
  }

  @Override
  public DamageField on(Domain domain) {
    return new CohesiveField(this, domain);
  }

  private static double processLength(double strength, double toughness) {
    return Math.pow(toughness / strength, 2);
  }

  private static CohesiveLaw read(TableReader table, Context job) {
    table.require(Capability.POINTWISE, "law", "= \"cohesive\"");
    if (job.model().brokenWeight() == Model.BrokenWeight.LOST) {
      table.forbid(
          "= \"cohesive\" carries the weight of broken ice, and cannot go with model.broken_weight"
              + " = \"lost\"",
          "law");
    }
    double strength = table.get(STRENGTH, USUAL_STRENGTH);
    if (strength < 1) {
      throw table.error(
          STRENGTH, "must be at least 1 Pa under the cohesive law. Ice has 1e5 to 4e5.");
    }
    double toughness = table.get(TOUGHNESS, USUAL_TOUGHNESS);
    double usual =
        Math.min(
            table.thickness() / (table.dimension() == 3 ? FEWEST_THROUGH : 2 * FEWEST_THROUGH),
            COARSEST * processLength(strength, toughness));
    return of(job.ice(), table.get(LENGTH_SCALE, usual), strength, toughness, table.get(FLAWS));
  }
}
