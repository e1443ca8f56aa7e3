package calve.mechanics.conditions;

import static calve.param.Range.NOT_NEGATIVE;
import static calve.param.Range.between;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.number;

import calve.fem.DirichletCondition;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.forces.BedContact;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Place;
import calve.param.Plugin;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.site.BoundaryFace;
import calve.site.Site;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * Sliding on a bed, by Weertman's law or Coulomb's.
 *
 * @param limit Weertman's drag is at most this times the effective pressure
 * @param bed its z, if the job gives it
 * @param stiffness of the bed, in pascals a metre
 */
public record Friction(
    Law law,
    Spatial coefficient,
    double exponent,
    double limit,
    boolean liftsOff,
    Optional<Spatial> bed,
    double stiffness,
    Place where)
    implements BoundaryCondition {
  /** The laws of sliding. */
  public enum Law {
    WEERTMAN,
    COULOMB
  }

  /** A bed is this many times as stiff as the ice on it, unless the job says otherwise. */
  private static final double STIFFER = 10;

  private static final KeyTable KEYS = KeyTable.group();
  private static final Parameter<Law> FRICTION =
      KEYS.key("friction", choice(Law.class))
          .whenAbsent("none")
          .means("The face lies on a bed, and slides by this law.");
  private static final Parameter<Spatial> COEFFICIENT =
      KEYS.key("coefficient", Spatials.of(NOT_NEGATIVE))
          .whenAbsent("required with `friction`")
          .means("C in Weertman's drag C v^(1/m), in Pa (s/m)^(1/m); or f in Coulomb's drag f N.");
  private static final Parameter<Double> EXPONENT =
      KEYS.key("exponent", number(between(1, 10))).byDefault(3.0).means("Weertman's m.");
  private static final Parameter<Double> COULOMB_LIMIT =
      KEYS.key("coulomb_limit", number(between(0.001, 100)))
          .byDefault(1.0)
          .means("Weertman's drag is at most this times the effective pressure N.");
  private static final Parameter<Boolean> LIFT_OFF =
      KEYS.key("lift_off", FLAG)
          .byDefault(true)
          .means(
              "False holds the ice to the face as `\"slip\"` does, as on a wall; Weertman only.");
  private static final Parameter<Spatial> BED =
      KEYS.key("bed", Spatials.of(between(-2e4, 2e4)))
          .unit("m")
          .whenAbsent("the geometry's bed, or else the face itself")
          .means("The z of the bed.");
  private static final Parameter<Double> BED_STIFFNESS =
      KEYS.key("bed_stiffness", number(between(1, 1e15)))
          .unit("Pa/m")
          .whenAbsent("10 E / H")
          .means("The rise in pressure for each metre that the ice presses into the bed.");

  public static final Plugin<Context, BoundaryCondition> PLUGIN =
      new Plugin<>("friction", KEYS, Friction::read);

  private static Friction read(TableReader face, Context job) {
    face.require(Capability.POINTWISE, FRICTION.key());
    Law law = face.get(FRICTION);
    boolean coulomb = law == Law.COULOMB;
    Spatial coefficient = face.get(COEFFICIENT);
    boolean liftsOff = face.get(LIFT_OFF);
    if (coulomb) {
      face.forbid("applies only to Weertman's law", EXPONENT, COULOMB_LIMIT);
      if (!liftsOff) {
        throw face.error(
            LIFT_OFF,
            "cannot be false with Coulomb's law, which needs the bed's pressure. Remove it.");
      }
    }
    if (!liftsOff) {
      face.forbid("does not apply without lift_off", BED, COULOMB_LIMIT);
    }
    return new Friction(
        law,
        coefficient,
        coulomb ? 1 : face.get(EXPONENT),
        coulomb || !liftsOff ? 1 : face.get(COULOMB_LIMIT),
        liftsOff,
        face.find(BED),
        face.get(BED_STIFFNESS, STIFFER * (job.ice().youngsModulus() / face.thickness())),
        face.place());
  }

  @Override
  public Placed place(Site site, int tag) {
    DirichletCondition constraint =
        liftsOff ? new DirichletCondition.Free() : new DirichletCondition.Slip();
    List<BoundaryFace> faces = site.faces(tag);
    if (faces.isEmpty()) {
      return new Placed(constraint);
    }
    if (liftsOff && faces.stream().noneMatch(BoundaryFace::isUnderside)) {
      throw where.error(
          "this face does not look down, so it cannot lie on a bed. For a wall, use friction ="
              + " \"weertman\" with lift_off = false.");
    }
    DoubleBinaryOperator given = site.place(coefficient, measure(), faces);
    var ground =
        new BedContact.Ground(
            tag,
            liftsOff ? Optional.of(site.bed(tag, bed)) : Optional.empty(),
            stiffness,
            law == Law.COULOMB ? (x, y) -> Double.POSITIVE_INFINITY : given,
            exponent,
            law == Law.COULOMB ? given : (x, y) -> limit);
    return new Placed(constraint, context -> new BedContact(context, ground));
  }

  /** The unit of the coefficient. */
  public Spatial.Measure measure() {
    return law == Law.COULOMB
        ? Spatial.Measure.NUMBER
        : Spatial.Measure.of("Pa (s/m)^(1/" + TomlText.number(exponent) + ")");
  }

  @Override
  public Hold hold() {
    return Hold.SLIDING;
  }
}
