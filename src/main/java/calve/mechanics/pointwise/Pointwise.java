package calve.mechanics.pointwise;

import static calve.material.Tensors.SIZE;

import calve.fem.Arithmetic;
import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.fracture.Pieces;
import calve.material.ElasticStrains;
import calve.mechanics.Convergence;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.Tangent;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mechanics.solver.Newton;
import calve.mechanics.solver.SaddleSolver;
import calve.mesh.Mesh;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The formulation that keeps creep at the quadrature points. On Taylor-Hood elements, it finds the
 * step's displacement u and the effective pressure p for which, for all v and q,
 *
 * <pre>
 * int g (s(u) - p I) : grad v = the {@link ExternalForces} on v
 * int g q (div u + (p + W) / K + theta) = 0
 * </pre>
 *
 * <p>s is the deviatoric stress of the return mapping, g the degradation, W the pressure in cracks,
 * K the bulk modulus, and theta the elastic dilation of the last step.
 */
public final class Pointwise implements Formulation {
  private static final Variable PRESSURE = new Variable("pressure", Variable.Kind.VERTEX, 1);
  private static final Variable TRIAL_PRESSURE =
      new Variable("trial_pressure", Variable.Kind.VERTEX, 1);

  final Tangent tangent;
  final PointwiseEquations equations;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final Quadrature rule;
  private final MechanicsProblem problem;
  private final double[] velocity;
  private final double[] pressure;
  private final ExternalForces external;
  private final TaylorHoodBlock block;
  private final MaxwellState points;
  private final Newton newton;
  private double[] crackStress = {};

  /** The state's rule must be that of degree 2. Collective. */
  public Pointwise(
      DeformedMesh shape,
      State state,
      MechanicsProblem problem,
      SolverMethod method,
      SolverStatistics statistics) {
    this.shape = shape;
    this.problem = problem;
    mesh = shape.mesh();
    rule = state.rule();
    velocity = state.values(Formulation.velocity(mesh));
    pressure = state.values(PRESSURE);
    external = new ExternalForces(shape, state, problem);
    tangent =
        new Tangent(
            shape,
            external.constraints,
            external.tangentWithPenalty(),
            problem.ice().shearModulus());
    block =
        new TaylorHoodBlock(
            tangent,
            state.values(new Variable("trial_displacement", Variable.Kind.NODE, mesh.dimension())),
            state.values(TRIAL_PRESSURE));
    points = new MaxwellState(block, state, problem, external);
    equations =
        new PointwiseEquations(
            block, points, problem, external, new SaddleSolver(tangent, method, statistics));
    newton = new Newton(mesh.ranks(), equations, statistics);
  }

  @Override
  public void initialise() {
    if (problem.model().isLithostatic()) {
      Arrays.setAll(pressure, v -> problem.overburden(mesh.surface()[v] - shape.z(v)));
    }
    points.compress(pressure);
    Arithmetic.axpby(-1, water(), 1, pressure, pressure.length);
  }

  @Override
  public void begin(TimeStep step) {
    Arrays.setAll(block.displacement, i -> step.length() * velocity[i]);
    System.arraycopy(pressure, 0, block.pressure, 0, pressure.length);
    takeUp(step, false);
  }

  @Override
  public void resume(TimeStep step) {
    takeUp(step, problem.cracks().isCohesive());
  }

  private void takeUp(TimeStep step, boolean creepIsHeld) {
    external.beginStep(step);
    points.beginStep(step, creepIsHeld);
    external.constraints.impose(block.displacement);
  }

  @Override
  public void setDamage(DegradationField degradation, Pieces pieces) {
    crackStress = degradation.crackStress();
    block.setDamage(degradation, points::bulkModulus);
    external.setDamage(degradation, pieces);
    tangent.rowScaling.update();
    points.markChanged();
  }

  /**
   * Cohesive cracks grow in an instant: a step's first solve is all its creep, and the others are
   * elastic.
   */
  @Override
  public Convergence solve(SolveAccuracy accuracy, Tolerances tolerances, BooleanSupplier stop) {
    if (!problem.cracks().isCohesive() || !points.creeps()) {
      return newton.solve(accuracy, tolerances, stop);
    }
    Convergence reached = newton.solve(SolveAccuracy.EQUILIBRIUM, tolerances, stop);
    if (reached == Convergence.CONVERGED) {
      points.holdCreep();
    }
    return reached;
  }

  /** Sets a factor on the fluidity, by its logarithm at the vertices. */
  public void soften(double[] logarithm) {
    external.properties.soften(logarithm);
    points.markChanged();
  }

  /** Solves the step's creep from the present iterate, and does not hold it. */
  public void creep(Tolerances tolerances) {
    newton.solve(SolveAccuracy.EQUILIBRIUM, tolerances, () -> false);
  }

  /** At the present iterate, and valid until that changes. */
  public SoftnessSensitivity sensitivity() {
    return new SoftnessSensitivity(block, points, equations);
  }

  /** The norm of the last solve's last residual, over its force scale. */
  public double relativeResidual() {
    return newton.relativeResidual();
  }

  @Override
  public void elasticStrains(int cell, ElasticStrains out) {
    points.elasticStrains(cell, out);
  }

  @Override
  public double[] displacement() {
    return block.displacement;
  }

  @Override
  public Constraints constraints() {
    return external.constraints;
  }

  @Override
  public Balance accept() {
    double[] forces = external.accept(block.displacement, block.reactions());
    double[] energies = mesh.ranks().sum(points.accept());
    System.arraycopy(block.pressure, 0, pressure, 0, pressure.length);
    return new Balance(energies[0], energies[1], forces);
  }

  @Override
  public void deviatoricStress(int cell, int point, double[] stress) {
    points.acceptedStress(cell, point, stress);
  }

  @Override
  public void stressOfBrokenIce(int cell, int point, double[] stress) {
    Arrays.fill(stress, 0);

    int corners = mesh.dimension() + 1;
    for (int at = 0; at < corners * SIZE && crackStress.length > 0; at++) {
      stress[at % SIZE] -=
          rule.points()[point * corners + at / SIZE]
              * crackStress[mesh.cellVertices()[cell * corners + at / SIZE] * SIZE + at % SIZE];
    }
  }

  @Override
  public double[] effectivePressure() {
    return pressure;
  }

  @Override
  public double[] water() {
    return external.water.pressure;
  }

  @Override
  public void close() {
    equations.close();
    external.close();
  }
}
