package calve.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.diagnostics.StepReport;
import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Simulation;
import calve.simulation.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** The steps of a small run, for comparing with closed forms. */
record PhysicsTrial(List<StepReport> steps, Status status) {
  static final double GRAVITY = 9.81;
  static final double ICE = 900 * GRAVITY;
  static final double SEA = 1000 * GRAVITY;
  static final double YOUNG = 9.33e9;
  static final double POISSON = 0.325;
  static final double DAY = 86_400;
  static final double YEAR = 365.25 * DAY;

  /** Runs a job, which must not fail, on all ranks. */
  static PhysicsTrial of(String toml, String... overrides) {
    Job job = JobFile.parse(toml, List.of(overrides));
    assertThat(JobFile.parse(job.text()).text()).isEqualTo(job.text());
    List<StepReport> steps = new ArrayList<>();
    Observer recorder =
        new Observer() {
          @Override
          public void stepDone(RunView run, StepReport step) {
            steps.add(step);
          }
        };
    try (Simulation run = Simulation.start(Problem.build(job, Ranks.world()))) {
      Status status = run.run(List.of(recorder), OptionalInt.empty());
      assertThat(run.failure()).isEmpty();
      assertThat(steps).allMatch(step -> step.effort().retries() == 0);
      return new PhysicsTrial(steps, status);
    }
  }

  /** A file of this rank's own, as a TOML string. */
  static String file(String suffix, String text) {
    try {
      Path file = Files.writeString(Files.createTempFile("calve-physics", suffix), text);
      file.toFile().deleteOnExit();
      return "'" + file + "'";
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Also prints the pair, for the table in the manual. */
  static void expect(String what, double measured, double expected, double percent) {
    if (Ranks.world().isRoot()) {
      System.out.printf(Locale.ROOT, "%-52s %12.5g %12.5g%n", what, measured, expected);
    }
    assertThat(measured).as(what).isCloseTo(expected, withinPercentage(percent));
  }

  StepReport last() {
    return steps.get(steps.size() - 1);
  }

  /** One component of a probe's displacement after a step. */
  double moved(int step, int probe, int axis) {
    return steps.get(step).probes().get(probe).value()[axis];
  }

  double moved(int probe, int axis) {
    return moved(steps.size() - 1, probe, axis);
  }

  /** In the last step, in metres a year. */
  double speed(int probe, int axis) {
    double travel = moved(probe, axis) - moved(steps.size() - 2, probe, axis);
    return travel / (last().stepDays() * DAY) * YEAR;
  }

  double force(String face, int axis) {
    return last().heldFaces().stream()
        .filter(held -> held.name().equals(face))
        .findFirst()
        .orElseThrow()
        .value()[axis];
  }
}
