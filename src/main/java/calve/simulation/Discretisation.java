package calve.simulation;

import calve.damage.DamageField;
import calve.damage.DamageLaw;
import calve.damage.IntactIce;
import calve.diagnostics.AcceptedStep;
import calve.diagnostics.Clock;
import calve.diagnostics.Solution;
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
import calve.job.Job;
import calve.mechanics.Formulation;
import calve.mechanics.fourfield.FourField;
import calve.mechanics.pointwise.Pointwise;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.mesh.MeshWithFields;
import calve.motion.MeshMotion;
import calve.setup.Problem;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The problem on one mesh, with its state and its solvers. When the mesh changes, a successor takes
 * up the state's fields. It owns the mesh. Methods that change it are collective.
 */
final class Discretisation implements AutoCloseable {
  /** 1 at the sound vertices of the ice that was the parent at the start. */
  private static final Variable PARENT = new Variable("parent", Variable.Kind.VERTEX, 1);

  /** 1 at the vertices that a removal of ice has laid open. */
  private static final Variable EXPOSED =
      new Variable("exposed", Variable.Kind.VERTEX, 1).optional();

  /** The logarithm of a fitted factor on the fluidity. */
  private static final Variable LOG_SOFTNESS =
      new Variable("log_softness", Variable.Kind.VERTEX, 1);

  final Problem problem;
  final Mesh mesh;
  final State state;
  final DeformedMesh shape;
  final Formulation mechanics;
  final DamageField cracks;

  /** At each node: the displacement since the start, and the last step's rate. */
  final double[] travel;

  final double[] velocity;

  private final double[] exposed;
  private final Optional<double[]> logSoftness;
  private final CalvingDetector detector;
  private final MassBalance massBalance;
  private final StepMotion motion;
  private final SolverStatistics statistics;
  private final Timings timings;

  /** With no stored fields, it is the ice before the loading. */
  Discretisation(Problem problem, List<Field> stored, SolverStatistics statistics) {
    this.problem = problem;
    this.statistics = statistics;
    timings = statistics.timings;
    mesh = problem.mesh();
    Job job = problem.job();
    state = new State(mesh, Quadrature.degreeTwo(mesh.dimension()), stored);
    double[] positions =
        state.values(new Variable("position", Variable.Kind.VERTEX, mesh.dimension()));
    if (state.isNew()) {
      System.arraycopy(mesh.initial(), 0, positions, 0, positions.length);
    }
    shape = new DeformedMesh(mesh, positions);
    travel = state.values(new Variable("displacement", Variable.Kind.NODE, mesh.dimension()));
    velocity = state.values(Formulation.velocity(mesh));
    boolean fourField = job.model().isFourField();
    mechanics =
        fourField
            ? new FourField(shape, state, problem.mechanics(), job.solver().method(), statistics)
            : new Pointwise(shape, state, problem.mechanics(), job.solver().method(), statistics);
    massBalance = new MassBalance(problem, shape);
    var domain =
        new DamageLaw.Domain(
            shape, state, problem.mechanics(), problem.walls(), problem.region()::contains);
    cracks =
        job.fracture()
            .map(fracture -> fracture.law().on(domain))
            .orElseGet(() -> new IntactIce(mesh));
    exposed = state.values(EXPOSED);
    logSoftness = job.fit().map(settings -> state.values(LOG_SOFTNESS));
    logSoftness.ifPresent(fitted -> ((Pointwise) mechanics).soften(fitted));
    // Four-field cracks have no weight to steady them, so only whole cells of a piece steer.
    double steers = fourField ? Pieces.BROKEN : Double.POSITIVE_INFINITY;
    double lengthScale = problem.mechanics().cracks().lengthScale();
    motion = new StepMotion(shape, state, mechanics, new MeshMotion(shape, lengthScale, steers));
    double[] parent = state.values(PARENT);
    if (state.isNew()) {
      mechanics.initialise();
      cracks.notch(problem.notchCells());
      cracks.accept();
      System.arraycopy(
          CalvingDetector.parentAtStart(mesh, problem.bergRules(), cracks.damage()),
          0,
          parent,
          0,
          parent.length);
    }
    state.requireAllClaimed();
    detector = new CalvingDetector(mesh, problem.bergRules(), parent);
  }

  /** The same ice on a changed mesh, with this one's fields as they were carried there. */
  Discretisation successor(Problem changed, List<Field> carried) {
    return new Discretisation(changed, carried, statistics);
  }

  Solution solution() {
    return new Solution(
        problem,
        shape,
        mechanics,
        cracks.degradation(),
        travel,
        velocity,
        exposed,
        motion.lag,
        logSoftness);
  }

  /** Fits the softness, if the job asks for that. Returns false if it was asked to stop. */
  boolean fitSoftness(Observers observers) {
    if (logSoftness.isEmpty()) {
      return true;
    }
    try (var fit =
        new SoftnessFit(
            this, (Pointwise) mechanics, logSoftness.get(), problem.job().fit().orElseThrow())) {
      return fit.run(observers);
    }
  }

  /** Starts a step from the last accepted one, and drops any iterate. */
  void begin(TimeStep step) {
    cracks.revert();
    mechanics.begin(step);
  }

  /** Gives the mechanics the iterate's damage. */
  void degrade() {
    Pieces pieces = timings.measure(Timings.Phase.BERGS, () -> detector.pieces(cracks.damage()));
    timings.run(Timings.Phase.DAMAGE, cracks::prepare);
    timings.run(Timings.Phase.RESIDUAL, () -> mechanics.setDamage(cracks.degradation(), pieces));
  }

  /** Whether damage may grow in a step. */
  boolean isDriven(TimeStep step) {
    return problem.job().fracture().filter(fracture -> step.end() >= fracture.start()).isPresent();
  }

  /** Lets the iterate's stress drive the damage, and returns its largest change. */
  double growDamage(TimeStep step) {
    if (!isDriven(step)) {
      timings.run(Timings.Phase.DAMAGE, () -> cracks.follow(mechanics));
      return 0;
    }
    return timings.measure(Timings.Phase.DAMAGE, () -> cracks.grow(mechanics));
  }

  /** What has left the parent under the iterate's damage. */
  Fragments fragments() {
    return timings.measure(Timings.Phase.BERGS, () -> detector.inspect(cracks.damage()));
  }

  /** The cells that leave with those fragments, or as debris. */
  Optional<CalvingEvent> departure() {
    return timings.measure(Timings.Phase.BERGS, () -> detector.departure(cracks.damage()));
  }

  /** The mesh and the state that a departure leaves. */
  MeshWithFields without(CalvingEvent departure) {
    mesh.markCorners(departure.cells(), exposed);
    return mesh.remove(departure.cells(), CalvingEvent.NEW_FACES, state.fields());
  }

  /** Whether the iterate turns or strains more than a crumb of the ice too far. */
  boolean isDistorted() {
    return isDistorted(withoutCrumbs());
  }

  /**
   * Breaks the ice between what turns in the iterate and what stands. Says whether there was any.
   */
  boolean breakHinges() {
    boolean[] hinges = new Distortion(shape, mechanics.displacement(), withoutCrumbs()).hinges();
    cracks.notch(hinges);
    return mesh.ranks().any(IntStream.range(0, hinges.length).anyMatch(cell -> hinges[cell]));
  }

  /**
   * Makes the iterate the accepted step, which ends at this clock, and moves the mesh.
   *
   * @throws SolverFailure if the ice that stays would be distorted, or change its volume, or a cell
   *     would turn inside out; nothing is then accepted
   */
  AcceptedStep accept(TimeStep step, Clock clock, Consumer<String> notices) {
    Fragments fragments = fragments();
    Optional<CalvingEvent> departure = departure();
    long start = System.nanoTime();
    double[] sound = withoutCrumbs();
    double[] staying = sound.clone();
    // A berg that turns as it leaves must not drag the cells of the new front along.
    departure.ifPresent(leaving -> mesh.markCorners(leaving.cells(), staying));
    if (departure.isPresent() && isDistorted(staying)) {
      throw distorted();
    }
    boolean creeps = !step.isInstant() && problem.job().ice().creeps();
    StepMotion.Move move = motion.plan(staying, departure.isPresent(), creeps, notices);
    double[] displacement =
        departure.isPresent() && isDistorted(sound)
            ? motion.displacementWithMesh(move, staying)
            : mechanics.displacement();
    Optional<AcceptedStep.Volumes> exchanged = massBalance.apply(step, move.positions());
    timings.addSince(Timings.Phase.MESH_MOTION, start);
    Formulation.Balance balance = timings.measure(Timings.Phase.RESIDUAL, mechanics::accept);
    cracks.accept();
    for (int at = 0; at < travel.length; at++) {
      travel[at] += displacement[at];
      velocity[at] = step.isInstant() ? 0 : displacement[at] / step.length();
    }
    timings.run(Timings.Phase.MESH_MOTION, () -> motion.make(move));
    return new AcceptedStep(clock, balance, cracks.energy(), fragments, departure, exchanged);
  }

  static SolverFailure distorted() {
    return new SolverFailure(
        "sound ice turned or was strained by over "
            + Distortion.LIMIT
            + " in one step; shorten time.step, or check in [boundary] that something holds the"
            + " ice");
  }

  private boolean isDistorted(double[] damage) {
    return new Distortion(shape, mechanics.displacement(), damage).volume()
        > problem.bergRules().minBergVolume();
  }

  /** The damage, but 1 in crumbs, which would fall down their crack and take the mesh along. */
  private double[] withoutCrumbs() {
    double[] damage = cracks.damage();
    Pieces pieces = detector.pieces(damage);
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
        Math.min(problem.bergRules().minBergVolume(), Arrays.stream(volumes).max().orElseThrow());
    double[] steering = new double[damage.length];
    Arrays.setAll(steering, v -> ofVertex[v] >= 0 && volumes[ofVertex[v]] < least ? 1 : damage[v]);
    return steering;
  }

  @Override
  public void close() {
    cracks.close();
    massBalance.close();
    motion.close();
    mechanics.close();
    mesh.close();
  }
}
