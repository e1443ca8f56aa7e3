package calve.mechanics.conditions;

import static calve.param.Range.DELAY;
import static calve.param.Scalars.duration;

import calve.fem.DirichletCondition;
import calve.fem.TimeStep;
import calve.mechanics.BoundaryCondition;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Shapes;
import calve.param.TableReader;
import calve.param.Value;
import calve.site.BoundaryFace;
import calve.site.Site;
import calve.text.Units;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * A face whose motion is given.
 *
 * @param vector a velocity in metres a second, or a displacement; NaN leaves a component free
 * @param rampEnd a displacement is reached at a steady rate by this time, and then held
 */
public record PrescribedMotion(double[] vector, boolean drivesFlow, double rampEnd)
    implements BoundaryCondition {
  private static final KeyTable STEADY_KEYS = KeyTable.group();
  private static final KeyTable KEYS = KeyTable.group();
  private static final Parameter<double[]> VELOCITY =
      STEADY_KEYS
          .key("velocity", Shapes.VECTOR)
          .unit("m/year")
          .whenAbsent("none")
          .means("A steady velocity.");
  private static final Parameter<double[]> DISPLACEMENT =
      KEYS.key("displacement", Shapes.VECTOR)
          .unit("m")
          .whenAbsent("none")
          .means("A displacement, reached at a steady rate and then held.");
  private static final Parameter<Double> OVER =
      KEYS.key("over", duration(DELAY))
          .byDefault(0.0)
          .means("The time in which the displacement is reached.");

  public static final Plugin<Context, BoundaryCondition> STEADY =
      new Plugin<>(
          "velocity", STEADY_KEYS.with(MappedVelocity.KEYS), PrescribedMotion::readVelocity);
  public static final Plugin<Context, BoundaryCondition> RAMP =
      new Plugin<>(
          "displacement",
          KEYS,
          (face, job) ->
              new PrescribedMotion(face.get(DISPLACEMENT), false, face.get(OVER))
                  .checked(face, job));

  @Override
  public Placed place(Site site, int tag) {
    return new Placed(driven(vector, this::multiple));
  }

  @Override
  public String word() {
    return drivesFlow ? "velocity" : "displacement";
  }

  @Override
  public Hold hold() {
    return Hold.FIRM;
  }

  @Override
  public boolean fixesHeight(BoundaryFace face) {
    return !Double.isNaN(vector[vector.length - 1]);
  }

  /** In each step, the components that are not NaN move by a multiple of the vector. */
  static DirichletCondition driven(double[] vector, ToDoubleFunction<TimeStep> multiple) {
    boolean[] held = new boolean[vector.length];
    for (int axis = 0; axis < held.length; axis++) {
      held[axis] = !Double.isNaN(vector[axis]);
    }
    return new DirichletCondition.Driven(
        held,
        (position, step, out) -> {
          for (int axis = 0; axis < held.length; axis++) {
            out[axis] = held[axis] ? vector[axis] * multiple.applyAsDouble(step) : 0;
          }
        });
  }

  private double multiple(TimeStep step) {
    if (drivesFlow) {
      return step.length();
    } else if (rampEnd == 0) {
      return step.isLoading() ? 1 : 0;
    }
    return (Math.min(step.end(), rampEnd) - Math.min(step.start(), rampEnd)) / rampEnd;
  }

  private static BoundaryCondition readVelocity(TableReader face, Context job) {
    if (face.raw(VELOCITY.key()).orElseThrow() instanceof Value.Table) {
      return MappedVelocity.read(face, VELOCITY);
    }
    double[] perSecond =
        Arrays.stream(face.get(VELOCITY)).map(yearly -> yearly / Units.YEAR).toArray();
    return new PrescribedMotion(perSecond, true, 0).checked(face, job);
  }

  /** Nothing in the four-field equations shares a face's motion between elasticity and creep. */
  private BoundaryCondition checked(TableReader face, Context job) {
    boolean moves = Arrays.stream(vector).anyMatch(component -> Math.abs(component) > 0);
    if (moves && job.model().isFourField() && job.ice().creeps()) {
      throw face.place()
          .error(
              face.path()
                  + " moves the ice, which the four-field formulation allows only without creep."
                  + " Use model.formulation = \"pointwise\", or ice.creep = false.");
    }
    return this;
  }
}
