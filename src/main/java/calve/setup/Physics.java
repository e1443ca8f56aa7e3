package calve.setup;

import calve.damage.Toughness;
import calve.fem.DeformedMesh;
import calve.fem.DirichletCondition;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fracture.Pieces;
import calve.job.Boundary;
import calve.job.Fracture;
import calve.job.Job;
import calve.material.Ice;
import calve.material.Sea;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.fourfield.FourField;
import calve.mechanics.pointwise.Pointwise;
import calve.motion.MeshMotion;
import calve.site.VelocityMap;
import calve.timing.SolverStatistics;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Turns a job's words into what the solvers take. */
public final class Physics {
  /** In thicknesses. A wider shelf must not loosen the bound on the residual without limit. */
  private static final double WIDEST = 10;

  private Physics() {}

  public static MechanicsProblem setting(Problem domain) {
    Job job = domain.job();
    Job.Ice ice = job.ice();
    double gravity = job.model().gravity();
    return new MechanicsProblem(
        Ice.of(
            ice.density(),
            ice.youngsModulus(),
            ice.poissonRatio(),
            ice.glenExponent(),
            ice.creep() ? ice.rateFactor() : 0),
        new Sea(job.ocean().density() * gravity, job.ocean().inCracks()),
        gravity,
        IntStream.range(0, domain.boundaries().size()).mapToObj(t -> support(domain, t)).toList(),
        job.fracture().map(Fracture::lengthScale).orElse(0.0),
        job.model().start() == Job.Start.LITHOSTATIC,
        domain.supports().surroundings().forcing(domain));
  }

  /** Collective. */
  public static Formulation formulation(
      Job job, DeformedMesh shape, State state, MechanicsProblem setting, SolverStatistics work) {
    SolverMethod method = method(job.solver().method());
    boolean split = job.model().split() == Job.StressSplit.ENERGY;
    return job.model().isFourField()
        ? new FourField(shape, state, setting, split, method, work)
        : new Pointwise(shape, state, setting, method, work);
  }

  /** Four-field cracks have no weight to steady them, so only whole cells of a piece steer. */
  public static MeshMotion motion(Job job, DeformedMesh shape, MechanicsProblem setting) {
    return job.model().isFourField()
        ? new MeshMotion(shape, setting.lengthScale(), Pieces.BROKEN)
        : new MeshMotion(shape, setting.lengthScale());
  }

  public static Toughness toughness(Fracture fracture) {
    return new Toughness(
        fracture.lengthScale(), fracture.fractureEnergy(), fracture.energyThreshold());
  }

  public static Tolerances tolerances(Problem domain) {
    Job job = domain.job();
    double thickness = domain.thickness();
    double width = job.dimension() == 3 ? Math.min(domain.width(), WIDEST * thickness) : 1;
    double weight = job.ice().density() * job.model().gravity() * thickness * thickness * width;
    Job.Solver solver = job.solver();
    return new Tolerances(
        solver.residualTolerance(), weight, solver.correctionTolerance(), solver.maxNewtonSteps());
  }

  public static SolverMethod method(Job.Method method) {
    return switch (method) {
      case AUTO -> SolverMethod.AUTO;
      case FIELDSPLIT -> SolverMethod.FIELD_SPLIT;
      case DIRECT -> SolverMethod.DIRECT;
    };
  }

  private static DirichletCondition support(Problem domain, int tag) {
    Boundary boundary = domain.boundaries().get(tag);
    VelocityMap map = domain.supports().surroundings().velocityMaps().get(tag);
    if (map != null) {
      return map.support();
    } else if (boundary instanceof Boundary.Slip
        || (boundary instanceof Boundary.Friction friction && !friction.liftsOff())) {
      return new DirichletCondition.Slip();
    } else if (boundary instanceof Boundary.Fixed) {
      return driven(new double[domain.job().dimension()], step -> 0);
    } else if (boundary instanceof Boundary.Velocity steady) {
      return driven(steady.velocity(), TimeStep::length);
    } else if (boundary instanceof Boundary.Displacement ramp) {
      return driven(ramp.displacement(), step -> share(step, ramp.over()));
    }
    return new DirichletCondition.Free();
  }

  /** The share of a displacement, reached in {@code over} seconds, that falls in a step. */
  private static double share(TimeStep step, double over) {
    if (over == 0) {
      return step.isLoading() ? 1 : 0;
    }
    return (Math.min(step.end(), over) - Math.min(step.start(), over)) / over;
  }

  private static DirichletCondition driven(double[] vector, ToDoubleFunction<TimeStep> multiple) {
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
}
