package calve.output;

import static org.assertj.core.api.Assertions.assertThat;

import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.diagnostics.Extras;
import calve.diagnostics.StepReport;
import calve.geometry.Meshing;
import calve.geometry.slab.Slab;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.parallel.Ranks;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Snapshot;
import calve.simulation.Status;
import calve.text.Units;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Stands in for the time loop, with a state that is a known function of position and of the passes
 * made. A step is ten days and two passes; a crevasse at x = 600 deepens, and calves in step 8.
 */
public final class ScriptedRun implements RunView, AutoCloseable {
  public static final int LAST_STEP = 8;
  public static final double EASTING = 2_100_000;
  public static final String PROBE = "=top, \"<b>\"";

  /** Ice 1000 m long and 200 m thick; in 3D, 400 m wide and far from the map's origin. */
  public enum Shape {
    SECTION,
    BLOCK,
    TWO_CELLS
  }

  private final Mesh mesh;
  private final List<Field> state;
  private final List<Calving> calvings;
  private Clock clock;
  private Extras extras;

  private ScriptedRun(Snapshot snapshot) {
    mesh = snapshot.mesh();
    state = snapshot.fields();
    calvings = new ArrayList<>(snapshot.calvings());
    clock = snapshot.clock();
    extras = snapshot.extras();
  }

  public static ScriptedRun start(Shape shape, Ranks ranks) {
    Mesh mesh = mesh(shape, ranks);
    return new ScriptedRun(new Snapshot(mesh, known(mesh, 0), Clock.START, List.of()));
  }

  /** Also checks the stored state, point by point and with ghosts. */
  static ScriptedRun resume(Snapshot stored) {
    int passes = 2 * stored.clock().accepted() + stored.clock().passes();
    assertThat(stored.fields()).usingRecursiveComparison().isEqualTo(known(stored.mesh(), passes));
    assertThat(stored.extras().number("thirds")).hasValue(passes / 3.0);
    return new ScriptedRun(stored);
  }

  public static Mesh mesh(Shape shape, Ranks ranks) {
    if (shape == Shape.TWO_CELLS) {
      Slab dry = new Slab(1000, 200, OptionalDouble.empty(), 0);
      return Mesh.distribute(dry.mesh(Meshing.of(1000, 1)), ranks, (at, top, base) -> false);
    }
    boolean block = shape == Shape.BLOCK;
    OptionalDouble width = block ? OptionalDouble.of(400) : OptionalDouble.empty();
    RootMesh root = new Slab(1000, 200, width, -180).mesh(Meshing.of(200, 2));
    root.origin()[0] = block ? EASTING : 0;
    int dimension = root.dimension();
    return Mesh.distribute(
        root,
        ranks,
        (corners, top, base) -> {
          double[] x = new double[dimension + 1];
          Arrays.setAll(x, corner -> corners[corner * dimension]);
          Arrays.sort(x);
          return x[0] <= 600 && 600 <= x[dimension] && x[dimension] - x[0] > (block ? 60 : 10);
        });
  }

  /** Makes this many passes or fewer, and says how the run stands. It does not end the run. */
  public Status advance(List<Observer> observers, int passes) {
    observers.forEach(observer -> observer.started(this));
    for (int pass = 0; pass < passes && clock.accepted() <= LAST_STEP; pass++) {
      List<Field> unit = known(mesh, 1);
      for (int i = 0; i < state.size(); i++) {
        double[] values = state.get(i).values();
        double[] increment = unit.get(i).values();
        Arrays.setAll(values, at -> values[at] + increment[at]);
      }
      extras = Extras.NONE.with("thirds", (2 * clock.accepted() + clock.passes() + 1) / 3.0);
      double length = clock.accepted() == 0 ? 0 : 10 * Units.DAY;
      if (clock.passes() == 0) {
        clock = new Clock(clock.accepted(), clock.time(), length, 1);
        observers.forEach(observer -> observer.passDone(this));
      } else {
        clock = new Clock(clock.accepted() + 1, clock.time() + length, length, 0);
        StepReport report = report();
        observers.forEach(observer -> observer.stepDone(this, report));
      }
    }
    return clock.accepted() > LAST_STEP ? Status.CALVED : Status.INTERRUPTED;
  }

  /** Advances, and ends the run. */
  public void run(List<Observer> observers, int passes) {
    Status status = advance(observers, passes);
    observers.forEach(observer -> observer.ended(this, status));
  }

  private StepReport report() {
    int step = clock.steps();
    boolean last = step == LAST_STEP;
    if (last) {
      Extras more = Extras.NONE.with("width", 400).with("centroid", 800, 200, -80);
      calvings.add(new Calving(clock.day(), 8e4, 400, more));
    }
    double[] moved = new double[mesh.dimension()];
    moved[0] = mesh.ranks().sum(Arrays.stream(state.get(2).values()).sum());
    return new StepReport(
        step,
        clock.day(),
        clock.stepLength() / Units.DAY,
        last,
        new StepReport.Cracks(25.0 * step, step == 0 ? Double.NaN : 20 - 25.0 * step, 0),
        new StepReport.Peak(2e5, new double[mesh.dimension()]),
        new StepReport.Energies(1e15, 1e-7 * step, step),
        List.of(new StepReport.NamedVector("upstream", new double[mesh.dimension()])),
        List.of(new StepReport.NamedVector(PROBE, moved)),
        last ? List.copyOf(calvings) : List.of(),
        0,
        0,
        new SolverStatistics.Effort(2, 5, 40, 0),
        new Timings(),
        step < 5 ? Extras.NONE : Extras.NONE.with("late", step).with("pair", 1, 2),
        StepReport.Chart.NONE);
  }

  /** Whole numbers, so that sums of them are exact in any order. */
  private static List<Field> known(Mesh mesh, int passes) {
    double[] atVertices = new double[mesh.vertices().size()];
    int dimension = mesh.dimension();
    Arrays.setAll(
        atVertices,
        vertex -> {
          double sum = 0;
          for (int axis = 0; axis < dimension; axis++) {
            sum = 31 * sum + Math.rint(8 * mesh.initial()[vertex * dimension + axis]);
          }
          return passes * Math.abs(sum);
        });
    int[] ends = mesh.nodeEnds();
    double[] atNodes = new double[ends.length];
    Arrays.setAll(
        atNodes, at -> (1 + at % 2) * (atVertices[ends[at & ~1]] + atVertices[ends[at | 1]]));
    double[] atCorners =
        Arrays.stream(mesh.cellVertices()).mapToDouble(v -> atVertices[v]).toArray();
    return List.of(
        new Field("damage", Location.VERTEX, 1, atVertices),
        new Field("displacement", Location.NODE, 2, atNodes),
        new Field("history", Location.CELL, dimension + 1, atCorners));
  }

  /** Each point moves by a thousandth of its x in a step. The stress is 1 to 6 in every cell. */
  @Override
  public List<Field> outputFields() {
    int dimension = mesh.dimension();
    double[] initial = mesh.initial();
    double[] moved = new double[initial.length];
    double[] now = positions();
    Arrays.setAll(moved, at -> now[at] - initial[at]);
    double[] damage = new double[mesh.vertices().size()];
    Arrays.setAll(
        damage,
        v -> {
          double below = Math.max(0, 20 - 25.0 * clock.steps() - initial[(v + 1) * dimension - 1]);
          return Math.exp(-Math.hypot(initial[v * dimension] - 600, below) / 30);
        });
    double[] stress = new double[6 * mesh.cellCount()];
    Arrays.setAll(stress, at -> 1 + at % 6);
    double[] largest = new double[damage.length];
    Arrays.setAll(largest, v -> 1e3 * (initial[(v + 1) * dimension - 1] + 100));
    return List.of(
        new Field("displacement", Location.VERTEX, dimension, moved),
        new Field("damage", Location.VERTEX, 1, damage),
        new Field("stress", Location.CELL, 6, stress),
        new Field("largest_effective_stress", Location.VERTEX, 1, largest));
  }

  @Override
  public double[] positions() {
    double[] positions = mesh.initial().clone();
    for (int at = 0; at < positions.length; at += mesh.dimension()) {
      positions[at] *= 1 + 1e-3 * clock.steps();
    }
    return positions;
  }

  @Override
  public Mesh mesh() {
    return mesh;
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public List<Calving> calvings() {
    return calvings;
  }

  @Override
  public long unknowns() {
    return mesh.dimension() * mesh.nodes().globalSize() + mesh.vertices().globalSize();
  }

  @Override
  public Snapshot snapshot() {
    return new Snapshot(mesh, state, clock, calvings, extras);
  }

  @Override
  public Timings timings() {
    return new Timings();
  }

  @Override
  public Optional<String> failure() {
    return Optional.empty();
  }

  @Override
  public void close() {
    mesh.close();
  }

  /** Fields every 20 days, and a checkpoint after every pass, of which three are kept. */
  public static Results.Settings settings(String job) {
    return new Results.Settings(job, OptionalDouble.of(20 * Units.DAY), 0, 3);
  }

  /** One call of the program on a folder; returns its warnings. */
  public static List<String> leg(
      Path folder, Opening opening, Shape shape, int passes, Ranks ranks) {
    try (Results results = Results.open(folder, opening, ranks);
        ScriptedRun run =
            results
                .startingPoint()
                .map(p -> resume(p.snapshot()))
                .orElseGet(() -> start(shape, ranks))) {
      run.run(results.begin(settings("# </script> & \u00e9\n[time]\nend = \"80 days\"\n")), passes);
      return results.warnings();
    }
  }
}
