package calve.simulation;

import calve.damage.PhaseField;
import calve.failure.SolverFailure;
import calve.fem.DeformedMesh;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.fracture.Pieces;
import calve.fracture.calving.CalvingDetector;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.calving.Fragments;
import calve.job.Fracture;
import calve.material.DrivingEnergy;
import calve.mechanics.Formulation;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Parts;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.Tolerances;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.motion.MeshMotion;
import calve.setup.Physics;
import calve.setup.Problem;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The ice on one mesh, with its state and solvers: the parts of a step. When the mesh changes, a
 * new body takes up the state's fields. It owns the mesh. Methods that change it are collective.
 */
public final class Discretisation implements AutoCloseable {
  /** 1 at the sound vertices of the ice that was the parent at the start. */
  private static final Variable PARENT = new Variable("parent", Variable.Kind.VERTEX, 1);

  /** Passes that stop short shift the damage by about this much, so a tighter job has none. */
  private static final double EXACTING = 1e-3;

  public final Problem domain;
  public final Mesh mesh;
  public final State state;
  public final DeformedMesh shape;
  public final Formulation mechanics;

  /** The iterate's damage at each vertex; zeros if the ice stays intact. */
  public final double[] damage;

  /** At each node: the displacement since the start, and the last step's rate. */
  public final double[] travel;

  public final double[] velocity;
  final CalvingDetector watch;
  public final MassBalance massBalance;

  private final @Nullable PhaseField cracks;
  private final MeshMotion motion;
  private final Tolerances tolerances;
  private final SolverStatistics work;
  private final Timings timings;

  /** With no stored fields, it is the ice before the loading. */
  Discretisation(Problem domain, List<Field> stored, SolverStatistics work, Timings timings) {
    this.domain = domain;
    this.work = work;
    this.timings = timings;
    mesh = domain.mesh();
    int d = mesh.dimension();
    state = new State(mesh, Quadrature.degreeTwo(d), stored);
    double[] positions = state.values(new Variable("position", Variable.Kind.VERTEX, d));
    if (stored.isEmpty()) {
      System.arraycopy(mesh.initial(), 0, positions, 0, positions.length);
    }
    shape = new DeformedMesh(mesh, positions);
    travel = state.values(new Variable("displacement", Variable.Kind.NODE, d));
    velocity = state.values(MeshMotion.velocity(mesh));
    MechanicsProblem setting = Physics.setting(domain);
    mechanics = Physics.formulation(domain.job(), shape, state, setting, work);
    motion = Physics.motion(domain.job(), shape, setting);
    massBalance = new MassBalance(domain, shape);
    tolerances = Physics.tolerances(domain);
    cracks =
        domain
            .job()
            .fracture()
            .map(
                fracture ->
                    new PhaseField(
                        shape, state, Physics.toughness(fracture), domain.region()::contains))
            .orElse(null);
    damage = cracks == null ? new double[mesh.vertices().size()] : cracks.damage();
    double[] parent = state.values(PARENT);
    if (stored.isEmpty()) {
      mechanics.initialise();
      if (cracks != null) {
        cracks.notch(domain.notchCells());
      }
      System.arraycopy(
          CalvingDetector.parentAtStart(mesh, domain.bergRules(), damage),
          0,
          parent,
          0,
          parent.length);
    }
    state.requireAllClaimed();
    watch = new CalvingDetector(mesh, domain.bergRules(), parent);
  }

  /** The same ice on a changed mesh, with this one's fields as they were carried there. */
  Discretisation successor(Problem changed, List<Field> carried) {
    return new Discretisation(changed, carried, work, timings);
  }

  /** Starts a step from the last accepted one, and drops any iterate. */
  void begin(TimeStep step) {
    if (cracks != null) {
      cracks.revert();
    }
    mechanics.begin(step);
  }

  /**
   * Solves the mechanics under the iterate's damage, lets the stress drive the damage, and returns
   * its largest change. If that could end the step, the mechanics has converged, whatever the aim.
   */
  double pass(TimeStep step, SolveAccuracy aim, Runnable beforeNewtonStep) {
    Pieces pieces = timings.measure(Timings.Phase.BERGS, () -> watch.pieces(damage));
    mechanics.setDamage(damage, new Parts(pieces.count(), pieces.ofVertex()));
    double settled = domain.job().solver().damageTolerance();
    boolean exact = !isDriven(step) || Math.min(settled, tolerances.correction()) < EXACTING;
    if (!mechanics.approach(
        exact ? SolveAccuracy.EQUILIBRIUM : aim, tolerances, beforeNewtonStep)) {
      double change = crack(step);
      if (change >= settled && !fragments().hasCalved()) {
        return change;
      }
      takeBackPass();
      mechanics.solve(tolerances, beforeNewtonStep);
    }
    return crack(step);
  }

  private boolean isDriven(TimeStep step) {
    return domain.job().fracture().filter(fracture -> step.end() >= fracture.start()).isPresent();
  }

  private double crack(TimeStep step) {
    Fracture fracture = domain.job().fracture().orElse(null);
    PhaseField field = cracks;
    if (field == null || fracture == null || !isDriven(step)) {
      return 0;
    }
    DrivingEnergy energy = new DrivingEnergy(fracture.drivingForce());
    return timings.measure(
        Timings.Phase.DAMAGE,
        () ->
            field.grow(
                (cell, psi) -> mechanics.drivingEnergy(cell, energy, psi),
                mechanics.remembersPasses()));
  }

  /** Undoes the last {@link #crack}. */
  void takeBackPass() {
    if (cracks != null) {
      cracks.takeBack();
    }
  }

  /** The most that the iterate's damage is above the last accepted step's. */
  double damageGrowth() {
    return cracks == null ? 0 : cracks.growth();
  }

  /** See {@link PhaseField#isUnharmed}. */
  boolean isUnharmed(int cell, double faint) {
    return cracks == null || cracks.isUnharmed(cell, faint);
  }

  /** What has left the parent under the iterate's damage. */
  Fragments fragments() {
    return cracks == null
        ? Fragments.NONE
        : timings.measure(Timings.Phase.BERGS, () -> watch.inspect(damage));
  }

  /**
   * Makes the iterate the accepted step, and moves the mesh.
   *
   * @throws SolverFailure if a cell would turn inside out; nothing is then accepted
   */
  Formulation.Balance accept(TimeStep step, Optional<CalvingEvent> departure) {
    double[] moved = timings.measure(Timings.Phase.MESH_MOTION, () -> nextPositions(departure));
    timings.run(Timings.Phase.MESH_MOTION, () -> massBalance.apply(step, moved));
    Formulation.Balance balance = timings.measure(Timings.Phase.RESIDUAL, mechanics::accept);
    if (cracks != null) {
      cracks.accept();
    }
    double[] displacement = mechanics.displacement();
    for (int at = 0; at < travel.length; at++) {
      travel[at] += displacement[at];
      velocity[at] = step.isLoading() ? 0 : displacement[at] / step.length();
    }
    timings.run(Timings.Phase.MESH_MOTION, () -> shape.moveTo(moved));
    return balance;
  }

  public double fractureEnergy() {
    return cracks == null ? 0 : cracks.energy();
  }

  private double[] nextPositions(Optional<CalvingEvent> departure) {
    double[] steering = steering();
    if (departure.isPresent() && !domain.job().time().stopAtCalving()) {
      steering = withoutBergs(steering, departure.get().cells());
    }
    try {
      return motion.positionsAfter(mechanics.displacement(), steering, mechanics.constraints());
    } catch (SolverFailure tangled) {
      if (departure.isEmpty()) {
        throw tangled;
      }
      // The solve converged, and the berg is real; only the cells that it leaves behind are torn.
      return shape.positions().clone();
    }
  }

  /** A berg that turns as it leaves must not drag the cells of the new front along. */
  private double[] withoutBergs(double[] steering, boolean[] leaving) {
    double[] without = steering.clone();
    int[] vertices = mesh.cellVertices();
    for (int at = 0; at < vertices.length; at++) {
      if (leaving[at / (mesh.dimension() + 1)]) {
        without[vertices[at]] = 1;
      }
    }
    mesh.vertices().halo().max(without, 1);
    return without;
  }

  /** The damage, but 1 in crumbs, which would fall down their crack and take the mesh along. */
  private double[] steering() {
    if (cracks == null) {
      return damage;
    }
    Pieces pieces = watch.pieces(damage);
    if (pieces.count() < 2) {
      return damage;
    }
    int corners = mesh.dimension() + 1;
    int[] ofVertex = pieces.ofVertex();
    double[] volumes = new double[pieces.count()];
    for (int at = 0; at < mesh.cellCount() * corners; at++) {
      int piece = ofVertex[mesh.cellVertices()[at]];
      if (piece >= 0) {
        volumes[piece] += shape.metrics().volumes()[at / corners] / corners;
      }
    }
    mesh.ranks().sum(volumes);
    double least =
        Math.min(domain.bergRules().minBergVolume(), Arrays.stream(volumes).max().orElseThrow());
    double[] steering = new double[damage.length];
    Arrays.setAll(steering, v -> ofVertex[v] >= 0 && volumes[ofVertex[v]] < least ? 1 : damage[v]);
    return steering;
  }

  @Override
  public void close() {
    if (cracks != null) {
      cracks.close();
    }
    massBalance.close();
    motion.close();
    mechanics.close();
    mesh.close();
  }
}
