package calve.mechanics.pointwise;

import calve.fem.Arithmetic;
import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.DrivingEnergy;
import calve.mechanics.ForceTerm;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Parts;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mechanics.forces.BedContact;
import calve.mechanics.forces.Loads;
import calve.mechanics.forces.RigidBodyPenalty;
import calve.mechanics.forces.WallDrag;
import calve.mechanics.operator.LocalStiffness;
import calve.mechanics.operator.Tangent;
import calve.mechanics.solver.Newton;
import calve.mechanics.solver.SaddleSolver;
import calve.mesh.Mesh;
import calve.motion.MeshMotion;
import calve.timing.SolverStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The formulation that keeps creep at the quadrature points. Its unknowns are the step's
 * displacement, on quadratic elements, and the effective pressure, on linear ones.
 */
public final class Pointwise implements Formulation {
  private static final Variable PRESSURE = new Variable("pressure", Variable.Kind.VERTEX, 1);
  private static final Variable TRIAL_PRESSURE =
      new Variable("trial_pressure", Variable.Kind.VERTEX, 1);

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final MechanicsProblem setting;
  private final SolverStatistics work;
  private final double[] displacement;
  private final double[] velocity;
  private final double[] trialPressure;
  private final double[] pressure;
  private final Constraints constraints;
  private final Loads loads;
  private final RigidBodyPenalty anchors;
  private final List<BedContact> contacts;
  private final List<ForceTerm> resistances = new ArrayList<>();
  private final MaxwellState points;
  private final SaddleSolver solver;
  private final Newton newton;

  final Tangent tangent;
  final PointwiseEquations equations;

  /** The state's rule must be that of degree 2. Collective. */
  public Pointwise(
      DeformedMesh shape,
      State state,
      MechanicsProblem setting,
      SolverMethod method,
      SolverStatistics work) {
    this.shape = shape;
    this.setting = setting;
    this.work = work;
    mesh = shape.mesh();
    displacement =
        state.values(new Variable("trial_displacement", Variable.Kind.NODE, mesh.dimension()));
    velocity = state.values(MeshMotion.velocity(mesh));
    trialPressure = state.values(TRIAL_PRESSURE);
    pressure = state.values(PRESSURE);
    constraints = new Constraints(shape, setting.supports());
    loads = new Loads(shape, setting);
    loads.flood();
    anchors = new RigidBodyPenalty(shape, constraints);
    contacts =
        setting.forcing().grounds().stream()
            .map(ground -> new BedContact(shape, setting, ground, velocity))
            .toList();
    resistances.addAll(contacts);
    setting
        .forcing()
        .channelWidth()
        .map(width -> new WallDrag(shape, state, setting.ice(), loads.properties, width))
        .ifPresentOrElse(resistances::add, () -> state.discard(WallDrag.STRESS));
    List<LocalStiffness> springs = new ArrayList<>(List.of(loads.buoyancy, anchors.local()));
    resistances.forEach(resistance -> springs.addAll(resistance.springs()));
    tangent = new Tangent(shape, constraints, List.copyOf(springs), setting.ice().shearModulus());
    solver = new SaddleSolver(tangent, method, work);
    var fields = new MaxwellState.Fields(displacement, trialPressure, loads.water);
    points = new MaxwellState(shape, state, setting.ice(), loads.properties, fields);
    equations =
        new PointwiseEquations(tangent, solver, points, fields, loads, anchors, resistances);
    newton = new Newton(mesh.ranks(), equations.size(), equations, work);
  }

  @Override
  public void initialise() {
    if (setting.lithostatic()) {
      Arrays.setAll(pressure, v -> setting.overburden(mesh.surface()[v] - shape.z(v)));
    }
    points.compress(pressure);
    Arithmetic.axpby(-1, loads.water, 1, pressure, pressure.length);
  }

  @Override
  public void begin(TimeStep next) {
    Arrays.setAll(displacement, i -> next.length() * velocity[i]);
    System.arraycopy(pressure, 0, trialPressure, 0, pressure.length);
    resume(next);
  }

  @Override
  public void resume(TimeStep step) {
    loads.setStep(step);
    resistances.forEach(resistance -> resistance.setStep(step));
    loads.flood();
    points.setStep(step);
    constraints.update(step);
    constraints.impose(displacement);
  }

  @Override
  public void setDamage(double[] damage, Parts parts) {
    long start = System.nanoTime();
    loads.update(damage, tangent.moduli);
    double[] masses = loads.soundVolumes.clone();
    mesh.vertices().halo().accumulate(masses, 1);
    resistances.forEach(resistance -> resistance.setDamage(damage));
    anchors.setGripped(gripped());
    anchors.update(parts, masses);
    tangent.rowScaling.update();
    work.residualSeconds += SolverStatistics.secondsSince(start);
  }

  /** Positive at each vertex that friction or wall drag holds; empty without either. */
  private double[] gripped() {
    if (resistances.isEmpty()) {
      return new double[0];
    }
    double[] marks = new double[pressure.length];
    Arrays.fill(marks, setting.forcing().channelWidth().isPresent() ? 1 : 0);
    contacts.forEach(contact -> contact.markGripped(marks));
    mesh.vertices().halo().max(marks, 1);
    return marks;
  }

  @Override
  public double solve(Tolerances tolerances, Runnable beforeStep) {
    return newton.solve(tolerances, beforeStep);
  }

  @Override
  public boolean approach(SolveAccuracy aim, Tolerances tolerances, Runnable beforeStep) {
    return newton.iterate(tolerances, aim, beforeStep);
  }

  @Override
  public void drivingEnergy(int cell, DrivingEnergy energy, double[] psi) {
    points.drivingEnergy(cell, energy, loads.entering, psi);
  }

  @Override
  public double[] displacement() {
    return displacement;
  }

  @Override
  public Constraints constraints() {
    return constraints;
  }

  @Override
  public Balance accept() {
    double[] forces = constraints.forcesByTag(equations.reactions());
    Arithmetic.axpby(1, loads.waterOnSupports(), 1, forces, forces.length);
    if (!resistances.isEmpty()) {
      double[] resisted = new double[forces.length];
      resistances.forEach(resistance -> resistance.accept(resisted));
      Arithmetic.axpby(1, mesh.ranks().sum(resisted), 1, forces, forces.length);
    }
    double[] energies = mesh.ranks().sum(points.accept(tangent.moduli));
    System.arraycopy(trialPressure, 0, pressure, 0, pressure.length);
    return new Balance(energies[0], energies[1], forces);
  }

  @Override
  public void deviatoricStress(int cell, int point, double[] stress) {
    points.acceptedStress(cell, point, stress);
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
    solver.close();
    loads.close();
  }
}
