package calve.mechanics.fourfield;

import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.fracture.Pieces;
import calve.material.ElasticStrains;
import calve.material.Firn;
import calve.mechanics.Convergence;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.Tangent;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mechanics.solver.Newton;
import calve.mesh.Mesh;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * The formulation of Stocek, Arthern and Marsh. Its unknowns are the elastic displacement v and the
 * step's viscous displacement w, on quadratic elements, and their effective pressures p and q, on
 * linear ones. Each pair carries all the loads; buoyancy, which acts on their sum, couples them.
 *
 * <p>While a crack runs, w is held and only the elastic pair follows it. A step ends when the
 * damage stands still under a solve of all four fields.
 */
public final class FourField implements Formulation {
  private static final Variable PRESSURE = atVertices("pressure");
  private static final Variable VISCOUS_PRESSURE = atVertices("viscous_pressure");

  /**
   * 1 everywhere while w is held. In the state, so that a step resumes as it would have gone on.
   */
  private static final Variable HELD = atVertices("creep_held");

  private final Mesh mesh;
  private final MechanicsProblem problem;

  private final double[] pressure;
  private final double[] viscousPressure;
  private final double[] velocity;
  private final double[] viscousVelocity;
  private final double[] held;
  private final ExternalForces external;
  private final TaylorHoodBlock elastic;
  private final TaylorHoodBlock viscous;
  private final Newton newton;
  private TimeStep step = TimeStep.LOADING;

  final FourFieldEquations equations;

  /**
   * The state's rule must be that of degree 2, and no face may be driven while the ice creeps.
   * Collective.
   */
  public FourField(
      DeformedMesh shape,
      State state,
      MechanicsProblem problem,
      SolverMethod method,
      SolverStatistics statistics) {
    if (!problem.ice().firn().equals(Firn.NONE) || problem.variation().softness().isPresent()) {
      throw new IllegalArgumentException("the four-field formulation needs uniform ice");
    }
    this.problem = problem;
    mesh = shape.mesh();
    pressure = state.values(PRESSURE);
    viscousPressure = state.values(VISCOUS_PRESSURE);
    velocity = state.values(Formulation.velocity(mesh));
    viscousVelocity = state.values(atNodes("viscous_velocity"));
    held = state.values(HELD);
    external = new ExternalForces(shape, state, problem);
    elastic = pair(shape, state, "trial_elastic");
    viscous = pair(shape, state, "trial_viscous");
    double[] accepted = state.values(atNodes("elastic_displacement"));
    var hooke = new ElasticPoints(elastic, problem, accepted, external.water.pressure);
    boolean splitEnergy = problem.model().split() == Model.StressSplit.ENERGY;
    var laws =
        new FourFieldEquations.Laws(
            hooke,
            new ViscousPoints(viscous, problem),
            splitEnergy ? new SplitStress(elastic, hooke, problem.ice()) : null);
    equations =
        new FourFieldEquations(List.of(elastic, viscous), laws, external, method, statistics);
    equations.update();
    newton = new Newton(mesh.ranks(), equations, statistics);
  }

  @Override
  public void initialise() {
    Arrays.setAll(
        pressure, vertex -> equations.hooke.preload[vertex] - external.water.pressure[vertex]);
    Arrays.setAll(
        viscousPressure,
        vertex ->
            ElasticPoints.overburden(mesh, problem, vertex) - external.water.pressure[vertex]);
  }

  @Override
  public void begin(TimeStep next) {
    Arrays.setAll(viscous.displacement, i -> next.length() * viscousVelocity[i]);
    Arrays.setAll(elastic.displacement, i -> next.length() * (velocity[i] - viscousVelocity[i]));
    System.arraycopy(pressure, 0, elastic.pressure, 0, pressure.length);
    System.arraycopy(viscousPressure, 0, viscous.pressure, 0, pressure.length);
    Arrays.fill(held, 0);
    resume(next);
  }

  @Override
  public void resume(TimeStep current) {
    step = current;
    external.beginStep(step);
    external.constraints.impose(elastic.displacement);
    external.constraints.project(viscous.displacement);
    equations.update();
  }

  @Override
  public void setDamage(DegradationField degradation, Pieces pieces) {
    elastic.setDamage(degradation, at -> problem.ice().bulkModulus());
    external.setDamage(degradation, pieces);
    equations.setDamage();
  }

  /** A solve of all four fields goes to equilibrium, since the passes after it hold its w. */
  @Override
  public Convergence solve(SolveAccuracy accuracy, Tolerances tolerances, BooleanSupplier stop) {
    equations.tangent.creeps = creeps() && !isHeld();
    if (creeps()) {
      equations.glen.start(step.length());
    }
    return newton.solve(
        equations.tangent.creeps ? SolveAccuracy.EQUILIBRIUM : accuracy, tolerances, stop);
  }

  @Override
  public boolean endsStep(boolean damageSettled) {
    boolean wasHeld = isHeld();
    Arrays.fill(held, creeps() && !damageSettled ? 1 : 0);
    return damageSettled && !wasHeld;
  }

  @Override
  public void elasticStrains(int cell, ElasticStrains out) {
    equations.hooke.elasticStrains(cell, out);
  }

  @Override
  public double[] displacement() {
    return equations.displacement;
  }

  @Override
  public Constraints constraints() {
    return external.constraints;
  }

  @Override
  public Balance accept() {
    double[] forces = external.accept(equations.displacement, elastic.reactions());
    double[] energies = {
      equations.hooke.accept() + (equations.split == null ? 0 : equations.split.energy()),
      creeps() ? equations.glen.dissipation() : 0
    };
    mesh.ranks().sum(energies);
    System.arraycopy(elastic.pressure, 0, pressure, 0, pressure.length);
    System.arraycopy(viscous.pressure, 0, viscousPressure, 0, pressure.length);
    Arrays.setAll(viscousVelocity, i -> creeps() ? viscous.displacement[i] / step.length() : 0);
    return new Balance(energies[0], energies[1], forces);
  }

  @Override
  public void deviatoricStress(int cell, int point, double[] stress) {
    equations.hooke.acceptedStress(cell, point, stress);
  }

  @Override
  public void stressOfBrokenIce(int cell, int point, double[] stress) {
    if (equations.split == null) {
      Arrays.fill(stress, 0);
    } else {
      equations.split.acceptedStress(cell, point, stress);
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

  private boolean creeps() {
    return !step.isInstant() && problem.ice().creeps();
  }

  private boolean isHeld() {
    return mesh.ranks().any(held.length > 0 && held[0] > 0);
  }

  private TaylorHoodBlock pair(DeformedMesh shape, State state, String name) {

    return new TaylorHoodBlock(
        new Tangent(
            shape,
            external.constraints,
            external.tangentWithPenalty(),
            problem.ice().shearModulus()),
        state.values(atNodes(name + "_displacement")),
        state.values(atVertices(name + "_pressure")));
  }

  private Variable atNodes(String name) {
    return new Variable(name, Variable.Kind.NODE, mesh.dimension());
  }

  private static Variable atVertices(String name) {
    return new Variable(name, Variable.Kind.VERTEX, 1);
  }
}
