package calve.simulation;

import calve.diagnostics.StepReport;
import calve.job.Job;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import calve.parallel.Ranks;
import calve.setup.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Watches a run after every pass and step, for what must hold however the mesh changes. */
final class Trial implements Observer {
  final List<StepReport> steps = new ArrayList<>();
  final List<String> notices = new ArrayList<>();
  final List<Long> cells = new ArrayList<>();
  Status status = Status.RUNNING;
  String failure = "";

  /** The largest cell that ever had a corner in a crack, and the most uneven partition. */
  double largestBrokenCell;

  double load;

  /** Runs a job to its end, and writes nothing. */
  static Trial of(Job job) {
    Trial trial = new Trial();
    try (Simulation run = Simulation.start(Problem.build(job, Ranks.world()))) {
      run.run(List.of(trial), OptionalInt.empty());
    }
    return trial;
  }

  StepReport last() {
    return steps.get(steps.size() - 1);
  }

  double krylovPerNewton() {
    return (double) steps.stream().mapToInt(step -> step.effort().krylovIterations()).sum()
        / steps.stream().mapToInt(step -> step.effort().newtonSteps()).sum();
  }

  double lastNumber(String name) {
    return last().extras().number(name).orElseThrow();
  }

  @Override
  public void passDone(RunView run) {
    Mesh mesh = run.mesh();
    double[] damage =
        run.snapshot().fields().stream()
            .filter(field -> field.name().equals("trial_damage"))
            .map(Field::values)
            .findFirst()
            .orElseGet(() -> new double[mesh.vertices().size()]);
    CellShape shape = new CellShape(mesh);
    int d = mesh.dimension();
    for (int at = 0; at < mesh.cellVertices().length; at++) {
      if (damage[mesh.cellVertices()[at]] > 0.65) {
        largestBrokenCell =
            Math.max(largestBrokenCell, CellShape.size(shape.corners(at / (d + 1)), d));
      }
    }
    largestBrokenCell = mesh.ranks().max(largestBrokenCell);
    load = Math.max(load, mesh.load());
    cells.add(mesh.globalCellCount());
  }

  @Override
  public void stepDone(RunView run, StepReport step) {
    steps.add(step);
    passDone(run);
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Override
  public void ended(RunView run, Status ending) {
    status = ending;
    failure = run.failure().orElse("");
  }
}
