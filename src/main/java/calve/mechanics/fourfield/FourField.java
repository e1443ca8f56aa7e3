package calve.mechanics.fourfield;

import calve.fem.Arithmetic;
import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.DrivingEnergy;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Parts;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.forces.Loads;
import calve.mechanics.forces.RigidBodyPenalty;
import calve.mechanics.operator.LocalStiffness;
import calve.mechanics.operator.Tangent;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mechanics.solver.Newton;
import calve.mesh.Mesh;
import calve.motion.MeshMotion;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;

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
  private final MechanicsProblem setting;
  private final SolverStatistics work;
  private final double[] pressure;
  private final double[] viscousPressure;
  private final double[] velocity;
  private final double[] viscousVelocity;
  private final double[] held;
  private final Constraints constraints;
  private final Loads loads;
  private final RigidBodyPenalty anchors;
  private final TaylorHoodBlock elastic;
  private final TaylorHoodBlock viscous;
  private final Newton newton;
  private TimeStep step = TimeStep.LOADING;

  final FourFieldEquations equations;

  /**
   * The state's rule must be that of degree 2, and no face may be driven while the ice creeps.
   * Collective.
   *
   * @param splitEnergy whether damage spares the compressive part of the stored energy
   */
  public FourField(
      DeformedMesh shape,
      State state,
      MechanicsProblem setting,
      boolean splitEnergy,
      SolverMethod method,
      SolverStatistics work) {
    this.setting = setting;
    this.work = work;
    mesh = shape.mesh();
    pressure = state.values(PRESSURE);
    viscousPressure = state.values(VISCOUS_PRESSURE);
    velocity = state.values(MeshMotion.velocity(mesh));
    viscousVelocity = state.values(atNodes("viscous_velocity"));
    held = state.values(HELD);
    constraints = new Constraints(shape, setting.supports());
    loads = new Loads(shape, setting, false);
    loads.flood();
    anchors = new RigidBodyPenalty(shape, constraints);
    elastic = pair(shape, state, "trial_elastic");
    viscous = pair(shape, state, "trial_viscous");
    double[] accepted = state.values(atNodes("elastic_displacement"));
    var hooke = new ElasticPoints(elastic, setting, accepted, loads.water);
    var laws =
        new FourFieldEquations.Laws(
            hooke,
            new ViscousPoints(viscous, setting),
            splitEnergy ? new SplitStress(elastic, hooke, setting.ice()) : null);
    equations =
        new FourFieldEquations(List.of(elastic, viscous), laws, loads, anchors, method, work);
    equations.follow();
    newton = new Newton(mesh.ranks(), equations.size(), equations, work);
  }

  @Override
  public void initialise() {
    Arrays.setAll(pressure, vertex -> equations.hooke.preload[vertex] - loads.water[vertex]);
    Arrays.setAll(
        viscousPressure,
        vertex -> ElasticPoints.overburden(mesh, setting, vertex) - loads.water[vertex]);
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
    loads.flood();
    constraints.update(step);
    constraints.impose(elastic.displacement);
    constraints.project(viscous.displacement);
    equations.follow();
  }

  @Override
  public void setDamage(double[] damage, Parts parts) {
    long start = System.nanoTime();
    loads.update(damage, elastic.moduli);
    equations.setDamage();
    double[] masses = loads.soundVolumes.clone();
    mesh.vertices().halo().accumulate(masses, 1);
    anchors.update(parts, masses);
    work.residualSeconds += SolverStatistics.secondsSince(start);
  }

  @Override
  public double solve(Tolerances tolerances, Runnable beforeStep) {
    equations.tangent.creeps = creeps() && !isHeld();
    if (creeps()) {
      equations.glen.start(step.length());
    }
    return newton.solve(tolerances, beforeStep);
  }

  /** A solve of all four fields always converges, since the passes after it hold its w. */
  @Override
  public boolean approach(SolveAccuracy aim, Tolerances tolerances, Runnable beforeStep) {
    if (creeps() && !isHeld()) {
      solve(tolerances, beforeStep);
      return true;
    }
    equations.tangent.creeps = false;
    return newton.iterate(tolerances, aim, beforeStep);
  }

  @Override
  public boolean remembersPasses() {
    return false;
  }

  @Override
  public boolean endsStep(boolean damageSettled) {
    boolean wasHeld = isHeld();
    Arrays.fill(held, creeps() && !damageSettled ? 1 : 0);
    return damageSettled && !wasHeld;
  }

  @Override
  public void drivingEnergy(int cell, DrivingEnergy energy, double[] psi) {
    equations.hooke.drivingEnergy(cell, energy, psi);
  }

  @Override
  public double[] displacement() {
    return equations.displacement;
  }

  @Override
  public Constraints constraints() {
    return constraints;
  }

  @Override
  public Balance accept() {
    double[] forces = constraints.forcesByTag(equations.reactions());
    Arithmetic.axpby(1, loads.waterOnSupports(), 1, forces, forces.length);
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
    return loads.water;
  }

  @Override
  public void close() {
    equations.close();
    loads.close();
  }

  private boolean creeps() {
    return !step.isLoading() && setting.ice().rateFactor() > 0;
  }

  private boolean isHeld() {
    return mesh.ranks().any(held.length > 0 && held[0] > 0);
  }

  private TaylorHoodBlock pair(DeformedMesh shape, State state, String name) {
    List<LocalStiffness> springs = List.of(loads.buoyancy, anchors.local());
    return new TaylorHoodBlock(
        new Tangent(shape, constraints, springs, setting.ice().shearModulus()),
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
