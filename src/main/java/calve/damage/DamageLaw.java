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
          .means("The width l over which a crack is smeared. It also sets the toughness.");
  Parameter<Double> STRENGTH =
      KEYS.key("strength", number(NOT_NEGATIVE))
          .unit("Pa")
          .whenAbsent("sqrt(2 M psi)")
          .means("The tensile strength, in place of `energy_threshold`. M is the P-wave modulus.");
  Parameter<Double> TOUGHNESS =
      KEYS.key("toughness", number(POSITIVE))
          .unit("Pa m^0.5")
          .whenAbsent("sqrt((Gc + 2.6 l psi) E / (1 - nu^2))")
          .means(
              "In place of `fracture_energy`; an estimate. Refused if l is too large for it. Ice"
                  + " has 1e5 to 4e5.");

  /** What a law's reader may know of the rest of the job. */
  record Context(Ice ice, Model model) {}

  /**
   * What a law may know of one mesh, and the state in which it keeps its variables.
   *
   * @param region says of a point in the initial shape whether it is in {@code fracture.region}
   */
  record Domain(
      DeformedMesh shape, State state, MechanicsProblem problem, Predicate<double[]> region) {}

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

  /** The size of the cells that resolve a crack. */
  double cellSize();

  /** A sentence on what its values mean. */
  String describe();

  /** Collective. */
  DamageField on(Domain domain);
}
