package calve.verification;

import calve.diagnostics.Calving;
import calve.diagnostics.StepReport;
import calve.failure.SolverFailure;
import calve.job.Job;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Simulation;
import calve.simulation.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The steps of one run, kept in memory. What the run did not reach reads as NaN. */
final class History implements Observer {
  private final List<StepReport> steps = new ArrayList<>();

  /**
   * Runs a job to its end, and writes nothing. Collective.
   *
   * @throws SolverFailure if the run fails
   */
  static History of(Job job, Ranks ranks, Observer watcher) {
    History history = new History();
    try (Simulation run = Simulation.start(Problem.build(job, ranks))) {
      if (run.run(List.of(history, watcher), OptionalInt.empty()) == Status.FAILED) {
        throw new SolverFailure(run.failure().orElse("the solver failed"));
      }
    }
    return history;
  }

  @Override
  public void stepDone(RunView run, StepReport step) {
    steps.add(step);
  }

  /** The loading, then each step. */
  List<StepReport> steps() {
    return steps;
  }

  StepReport last() {
    return steps.get(steps.size() - 1);
  }

  /** The step that ended on a day. */
  Optional<StepReport> on(double day) {
    return steps.stream().filter(step -> Math.abs(step.day() - day) <= 1e-9 * day).findFirst();
  }

  /** How far the first probe has moved along x by a day. */
  double ux(double day) {
    return on(day).map(step -> step.probes().get(0).value()[0]).orElse(Double.NaN);
  }

  /** How far the first probe has risen by a day. */
  double uz(double day) {
    return on(day)
        .map(step -> step.probes().get(0).value())
        .map(moved -> moved[moved.length - 1])
        .orElse(Double.NaN);
  }

  double crevasseDepth(double day) {
    return on(day).map(step -> step.cracks().depth()).orElse(Double.NaN);
  }

  double peakStress(double day) {
    return on(day).map(step -> step.peakSurfaceStress().value()).orElse(Double.NaN);
  }

  List<Calving> bergs() {
    return steps.stream().flatMap(step -> step.calvings().stream()).toList();
  }

  double calvingDay() {
    return bergs().stream().mapToDouble(Calving::day).findFirst().orElse(Double.NaN);
  }

  double bergLength() {
    return bergs().stream().mapToDouble(Calving::length).findFirst().orElse(Double.NaN);
  }

  /** The damage at each of this rank's vertices, just after a step. Collective. */
  static double[] damage(RunView run) {
    return run.outputFields().stream()
        .filter(field -> field.name().equals("damage"))
        .findFirst()
        .orElseThrow()
        .values();
  }

  /** The force that a face's support puts on the ice. */
  static double[] force(StepReport step, String face) {
    return step.heldFaces().stream()
        .filter(held -> held.name().equals(face))
        .findFirst()
        .orElseThrow()
        .value();
  }
}
