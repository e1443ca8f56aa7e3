package calve.damage;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.LENGTH;
import static calve.param.Range.NOT_NEGATIVE;
import static calve.param.Range.POSITIVE;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.fem.DeformedMesh;
import calve.fem.State;
import calve.material.Ice;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.param.KeyTable;
import calve.param.Parameter;
import java.util.List;
import java.util.function.Predicate;

/**
 * A phase-field law of fracture, in SI units. The damage d runs from 0 to 1, and minimises {@code
 * g(d) psi + (Gc / c_w)(w(d) / l + l |grad d|^2)} for the driving energy psi.
 */
public interface DamageLaw {
  /** The keys that all laws share, within {@code [fracture]}. */
  KeyTable KEYS = KeyTable.group(FIXED);

  Parameter<Double> LENGTH_SCALE =
      KEYS.key("length_scale", length(LENGTH))
          .unit("m")
          .whenAbsent(
              "cohesive: H / 50, or H / 25 in 3D, but at most 40 (toughness / strength)^2; else"
                  + " required")
          .means(
              "The length l over which a crack is smeared. Under the cohesive and rift laws it is"
                  + " only a resolution; under the threshold law it also sets the toughness.");
  Parameter<Double> STRENGTH =
      KEYS.key("strength", number(NOT_NEGATIVE))
          .unit("Pa")
          .whenAbsent("cohesive: `200000`; threshold: sqrt(2 M psi), for the P-wave modulus M")
          .means(
              "The tensile strength. Under the threshold law it stands in place of"
                  + " `energy_threshold`.");
  Parameter<Double> TOUGHNESS =
      KEYS.key("toughness", number(POSITIVE))
          .unit("Pa m^0.5")
          .whenAbsent(
              "cohesive and rift: `150000`; threshold: sqrt((Gc + 2.6 l psi) E / (1 - nu^2))")
          .means(
              "The fracture toughness; ice has 1e5 to 4e5. Under the threshold law it is an"
                  + " estimate in place of `fracture_energy`, and is refused if l is too large for"
                  + " it.");

  /**
   * What the rest of Calve must know of a law's cracks.
   *
   * @param cellSize of the cells that resolve one, in length scales
   * @param neededLead how far such cells must reach beyond one, in length scales
   * @param madeLead how far a refinement makes them reach, so that it is rare
   * @param open the damage above which one counts as open
   * @param tolerance the usual change of damage at which a step's passes end
   * @param gentleGrowth the rise of damage to aim at in one automatic step
   */
  record Profile(
      double cellSize,
      double neededLead,
      double madeLead,
      double open,
      double tolerance,
      double gentleGrowth) {}

  /** What a law's reader may know of the rest of the job. */
  record Context(Ice ice, Model model) {}

  /**
   * What a law may know of one mesh, and the state in which it keeps its variables.
   *
   * @param walls for each face tag, whether the ice goes on, or is held, beyond that face
   * @param region says of a point in the initial shape whether it is in {@code fracture.region}
   */
  record Domain(
      DeformedMesh shape,
      State state,
      MechanicsProblem problem,
      boolean[] walls,
      Predicate<double[]> region) {
    /** With no wall, and damage driven everywhere. */
    public Domain(DeformedMesh shape, State state, MechanicsProblem problem) {
      this(shape, state, problem, new boolean[problem.supports().size()], point -> true);
    }
  }

  /** l. */
  double lengthScale();

  /** The tensile stress at which damage starts. */
  double strength();

  /** The stress intensity at which a crack runs. */
  double toughness();

  /** Gc. */
  double fractureEnergy();

  /** g(d), the share of its stress that damaged ice carries. */
  double degradation(double damage);

  Profile profile();

  /**
   * Whether its cracks start from flaws, which is all that a region limits, and grow in an instant.
   * If not, damage is driven in the region as the ice creeps.
   */
  boolean isCohesive();

  /**
   * Whether its cracks go through the thickness, in cells too flat to bisect, and take their
   * melange along.
   */
  default boolean isForRifts() {
    return false;
  }

  /** The radius of the ring around a tip that gives its load. */
  default double tipRadius() {
    return 8 * lengthScale();
  }

  /** Whether sound ice can crack, away from notches. */
  default boolean startsCracks() {
    return true;
  }

  /** What may make it mislead, in ice of this thickness. */
  default List<String> warnings(double thickness) {
    return List.of();
  }

  /** A sentence on what its values mean. */
  String describe();

  /** Collective. */
  DamageField on(Domain domain);
}
