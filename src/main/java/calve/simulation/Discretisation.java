package calve.simulation;

import calve.damage.DamageField;
import calve.damage.DamageLaw;
import calve.damage.IntactIce;
import calve.diagnostics.AcceptedStep;
import calve.diagnostics.Clock;
import calve.diagnostics.Solution;
import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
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
import calve.mesh.Simplex;
import calve.motion.MeshMotion;
import calve.setup.Problem;
import calve.text.Format;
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

  /** The share of its volume that the ice may gain or lose in a step of creep. */
  private static final double MOST_VOLUME_CHANGE = 0.005;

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

  /**
   * How far sound ice has moved beyond each vertex: the mesh spreads a crack's opening wider than
   * the ice does.
   */
  private final double[] lag;

  private final Optional<double[]> logSoftness;
  private final CalvingDetector detector;
  private final MassBalance massBalance;
  private final MeshMotion motion;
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
    // Four-field cracks have no weight to steady them, so only whole cells of a piece steer.
    motion =
        new MeshMotion(
            shape,
            problem.mechanics().cracks().lengthScale(),
            fourField ? Pieces.BROKEN : Double.POSITIVE_INFINITY);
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
    lag = state.values(new Variable("mesh_lag", Variable.Kind.VERTEX, mesh.dimension()).optional());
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
        lag,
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
    mark(departure.cells(), exposed);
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
    departure.ifPresent(leaving -> mark(leaving.cells(), staying));
    if (departure.isPresent() && isDistorted(staying)) {
      throw distorted();
    }
    double[] moved = nextPositions(staying, departure.isPresent(), notices);
    double[] carried = carriedTo(moved, staying);
    if (!step.isInstant() && problem.job().ice().creeps()) {
      requireSameVolume(carried, staying);
    }
    Arithmetic.axpby(-1, moved, 1, carried, moved.length);
    double[] displacement =
        departure.isPresent() && isDistorted(sound)
            ? withMesh(moved, staying)
            : mechanics.displacement();
    Optional<AcceptedStep.Volumes> exchanged = massBalance.apply(step, moved);
    timings.addSince(Timings.Phase.MESH_MOTION, start);
    Formulation.Balance balance = timings.measure(Timings.Phase.RESIDUAL, mechanics::accept);
    cracks.accept();
    Arithmetic.axpby(1, carried, 1, lag, lag.length);
    for (int at = 0; at < travel.length; at++) {
      travel[at] += displacement[at];
      velocity[at] = step.isInstant() ? 0 : displacement[at] / step.length();
    }
    timings.run(Timings.Phase.MESH_MOTION, () -> shape.moveTo(moved));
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

  private double[] nextPositions(double[] steering, boolean calves, Consumer<String> notices) {
    Optional<double[]> moved =
        motion.positionsAfter(mechanics.displacement(), steering, mechanics.constraints());
    if (moved.isPresent()) {
      return moved.get();
    }
    if (!calves) {
      throw new SolverFailure("a cell turned inside out");
    }
    notices.accept(
        "The berg has moved too far for the mesh to follow, so the mesh keeps the shape that it had"
            + " before this step.");
    return shape.positions().clone();
  }

  /** Where the step's displacement takes the vertices of sound ice. The others go with the mesh. */
  private double[] carriedTo(double[] moved, double[] damage) {
    int d = mesh.dimension();
    double[] carried = new double[moved.length];
    Arrays.setAll(
        carried,
        at ->
            damage[at / d] < Pieces.BROKEN
                ? shape.positions()[at]
                    + mechanics.displacement()[mesh.vertexNodes()[at / d] * d + at % d]
                : moved[at]);
    return carried;
  }

  private void requireSameVolume(double[] moved, double[] damage) {
    int corners = mesh.dimension() + 1;
    double[] volumes = new double[2];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double most = 0;
      for (int at = cell * corners; at < (cell + 1) * corners; at++) {
        most = Math.max(most, damage[mesh.cellVertices()[at]]);
      }
      double before = shape.metrics().volumes()[cell];
      volumes[0] += before;
      volumes[1] +=
          most < Pieces.BROKEN
              ? Simplex.volume(corners - 1, moved, mesh.cellVertices(), cell * corners) - before
              : 0;
    }
    mesh.ranks().sum(volumes);
    if (Math.abs(volumes[1]) > MOST_VOLUME_CHANGE * volumes[0]) {
      throw new SolverFailure(
          "the ice's volume changed by %s %% in one step; shorten time.step"
              .formatted(Format.rough(100 * volumes[1] / volumes[0])));
    }
  }

  /**
   * The step's displacement, but the mesh's where ice leaves or is broken: the fall of a berg is
   * not modelled.
   */
  private double[] withMesh(double[] moved, double[] staying) {
    int d = mesh.dimension();
    int[] ends = mesh.nodeEnds();
    double[] displacement = mechanics.displacement().clone();
    for (int at = 0; at < displacement.length; at++) {
      int a = ends[2 * (at / d)];
      int b = ends[2 * (at / d) + 1];
      if (Math.max(staying[a], staying[b]) >= Pieces.BROKEN) {
        int i = at % d;
        displacement[at] =
            (moved[a * d + i]
                    - shape.positions()[a * d + i]
                    + moved[b * d + i]
                    - shape.positions()[b * d + i])
                / 2;
      }
    }
    return displacement;
  }

  /** Sets a field to 1 at the vertices of some cells. */
  private void mark(boolean[] cells, double[] field) {
    int[] vertices = mesh.cellVertices();
    for (int at = 0; at < vertices.length; at++) {
      if (cells[at / (mesh.dimension() + 1)]) {
        field[vertices[at]] = 1;
      }
    }
    mesh.vertices().halo().max(field, 1);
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
