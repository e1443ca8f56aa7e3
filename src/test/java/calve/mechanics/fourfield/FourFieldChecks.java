package calve.mechanics.fourfield;

import static calve.testing.Notes.note;

import calve.diagnostics.StepReport;
import calve.fem.DeformedMesh;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fracture.Pieces;
import calve.job.Job;
import calve.job.JobFile;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.SolverMethod;
import calve.mechanics.pointwise.Specimen;
import calve.mesh.Mesh;
import calve.parallel.Ranks;
import calve.petsc.Vector;
import calve.setup.Problem;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Simulation;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;

/** What the ranks of {@link FourFieldTest} measure. */
final class FourFieldChecks {
  private static final String INTACT =
      """
      geometry = { kind = "slab", length = 1500, thickness = 300 }
      mesh = { size = 50, layers = 10 }
      model = { formulation = "four-field", start = "lithostatic" }
      time = { end = "10 days", step = "5 days" }
      probe = [{ name = "top", at = [1500, "surface"] }, { name = "back", at = [0, "surface"] }]
      """;

  private static final String NOTCHED =
      """
      geometry = { kind = "slab", length = 900, thickness = 300 }
      mesh = { size = 90, layers = 6, crack_size = 10 }
      model = { formulation = "four-field", start = "lithostatic" }
      time = { end = "10 days", step = "10 days" }
      solver = { inexact_passes = "off" }
      probe = [{ name = "top", at = [900, "surface"] }]

      [fracture]
      length_scale = 10
      region = { x = [590, 610] }
      notch = [{ x = 600, depth = 30 }]
      """;

  private FourFieldChecks() {}

  static void all(Ranks ranks) {
    tangent(2);
    tangent(3);
    run("direct", INTACT, "solver.method=direct");
    run("fieldsplit", INTACT, "solver.method=fieldsplit");
    run("2D", NOTCHED);
    if (ranks.size() == 1) {
      run("3D", INTACT, "geometry.width=50", "probe=[{ name='top', at=[1500, 0, 'surface'] }]");
      run(
          "3D cracked",
          NOTCHED,
          "geometry.width=10",
          "probe[0].at=[900, 0, 30]",
          "time.end=0 days");
    }
    if (ranks.size() < 3) {
      run("split", NOTCHED, "model.stress_split=energy", "time.end=0 days");
      run(
          "free",
          INTACT,
          "boundary.upstream=ocean",
          "geometry.length=3000",
          "probe[0].at=[3000, \"surface\"]");
      resume();
    }
  }

  private static MechanicsProblem withSplitEnergy(MechanicsProblem plain) {
    Model model =
        new Model(
            Model.Kind.FOUR_FIELD,
            plain.model().start(),
            plain.model().gravity(),
            Model.StressSplit.ENERGY,
            Model.BrokenWeight.LOST);
    return new MechanicsProblem(
        plain.ice(), plain.sea(), model, plain.supports(), plain.cracks().lengthScale());
  }

  /** The whole system, split stress and buoyancy included, against differences of its residual. */
  private static void tangent(int d) {
    try (Mesh mesh = Specimen.mesh(d, 0.5);
        FourField mechanics =
            new FourField(
                new DeformedMesh(mesh, mesh.initial().clone()),
                new State(mesh, Quadrature.degreeTwo(d), List.of()),
                withSplitEnergy(Specimen.setting(mesh, Specimen.WALLS)),
                SolverMethod.DIRECT,
                new SolverStatistics())) {
      double[] damage = new double[mesh.vertices().size()];
      Arrays.setAll(damage, v -> Math.exp(-Math.abs(mesh.initial()[v * d] - 400) / 150));
      mechanics.initialise();
      mechanics.begin(Specimen.TEN_DAYS);
      mechanics.setDamage(
          Specimen.degradation(mesh, damage), Pieces.find(mesh, new double[damage.length]));
      FourFieldEquations equations = mechanics.equations;
      equations.tangent.creeps = true;
      equations.glen.start(Specimen.TEN_DAYS.length());
      Random random = new Random(mesh.ranks().rank());
      equations.move(direction(equations, random), 0.01);
      note(d + "D tangent", slopeError(equations, direction(equations, random)));
    }
  }

  private static double[] direction(FourFieldEquations equations, Random random) {
    int half = equations.size() / 2;
    double[] direction = new double[2 * half];
    for (int first : new int[] {0, half}) {
      double[] part = random.doubles(half, -1, 1).toArray();
      equations.elastic.tangent.constraints.projectOwned(part);
      System.arraycopy(part, 0, direction, first, half);
    }
    return direction;
  }

  private static double slopeError(FourFieldEquations equations, double[] direction) {
    int size = direction.length;
    double h = 1e-8;
    double[] ahead = new double[size];
    double[] behind = new double[size];
    double[] applied = new double[size];
    equations.evaluate(ahead);
    try (Vector in = new Vector(size, 1);
        Vector out = new Vector(size, 1)) {
      in.write(0, size, direction);
      equations.tangent.multiply(in, out);
      out.read(0, size, applied);
    }
    equations.move(direction, h);
    equations.evaluate(ahead);
    equations.move(direction, -2 * h);
    equations.evaluate(behind);
    double[] squares = new double[2];
    for (int i = 0; i < size; i++) {
      squares[0] += Math.pow((ahead[i] - behind[i]) / (2 * h) - applied[i], 2);
      squares[1] += applied[i] * applied[i];
    }
    Ranks.world().sum(squares);
    return Math.sqrt(squares[0] / squares[1]);
  }

  private static void run(String name, String toml, String... overrides) {
    Job job = JobFile.parse(toml, List.of(overrides));
    try (Simulation run = Simulation.start(Problem.build(job, Ranks.world()))) {
      run.run(List.of(new Notary(name, Integer.MAX_VALUE)), OptionalInt.empty());
    }
  }

  /** Stops while the creep is held, and goes on from the state alone. */
  private static void resume() {
    Job job = JobFile.parse(NOTCHED);
    // The second run takes over the mesh, and closes it.
    Simulation first = Simulation.start(Problem.build(job, Ranks.world()));
    first.run(List.of(new Notary("resumed", 1)), OptionalInt.empty());
    note("passes before resuming", first.clock().passes());
    try (Simulation second = Simulation.resume(job, first.snapshot())) {
      second.run(List.of(new Notary("resumed", Integer.MAX_VALUE)), OptionalInt.empty());
    }
  }

  /** Notes each step, and stops after so many passes beyond the loading. */
  private static final class Notary implements Observer {
    private final String name;
    private int passesLeft;

    Notary(String name, int passes) {
      this.name = name;
      passesLeft = passes;
    }

    @Override
    public void passDone(RunView run) {
      passesLeft -= run.clock().accepted() > 0 ? 1 : 0;
    }

    @Override
    public boolean wantsStop() {
      return passesLeft <= 0;
    }

    @Override
    public void stepDone(RunView run, StepReport step) {
      String prefix = name + " " + Math.round(step.day()) + " ";
      for (StepReport.NamedVector probe : step.probes()) {
        note(prefix + probe.name() + " x", probe.value()[0]);
        note(prefix + probe.name() + " z", probe.value()[probe.value().length - 1]);
      }
      note(prefix + "peak", step.peakSurfaceStress().value());
      note(prefix + "depth", step.cracks().depth());
      note(prefix + "passes", step.effort().passes());
    }
  }
}
