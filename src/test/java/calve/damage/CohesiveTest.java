package calve.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.diagnostics.StepReport;
import calve.failure.BadInput;
import calve.job.Fracture;
import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Simulation;
import calve.simulation.Status;
import calve.testing.Launch;
import calve.testing.Leg;
import calve.testing.Notes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The cohesive law and contact on a small shelf: across ranks, through refinement, and across
 * restarts.
 */
class CohesiveTest {
  private static final String JOB =
      """
      geometry = { kind = "slab", length = 1200, thickness = 400 }
      mesh = { size = 100, layers = 5 }
      time = { end = "150 days", step = "50 days" }
      probe = { name = "top", at = [1200, "surface"] }
      [fracture]
      law = "cohesive"
      length_scale = 16
      strength = 2.2e5
      toughness = 3e5
      region = { from_front = [150, 450] }
      """;

  @Test
  void aFlawStartsGrowsAndClosesAlikeOnAnyRanks() {
    Notes serial = Notes.of(1, CohesiveTest.class);
    assertThat(serial.get("depth")).isBetween(30.0, 120.0);
    for (int ranks = 1; ranks <= 3; ranks++) {
      Notes notes = ranks == 1 ? serial : Notes.of(ranks, CohesiveTest.class);
      for (String name : List.of("depth", "motion", "energy")) {
        assertThat(notes.get(name)).as(name).isCloseTo(serial.get(name), withinPercentage(1));
      }
      assertThat(notes.get("overlap")).isLessThan(0.01 * 16);
    }
  }

  @Test
  void aNotchRelaxesToTheSineProfileWhoseEnergyIsGc() {
    Job job =
        JobFile.parse(
            JOB,
            List.of(
                "model.gravity=0",
                "boundary.base=slip",
                "time.end=0 days",
                "mesh.crack_size=2",
                "fracture.notch={x=600, depth=\"through\"}",
                "boundary.front=slip"));
    List<StepReport> steps = run(job);
    double cells = 1 + 1.5625 / (Math.PI * 16);
    assertThat(steps.get(0).energies().fracture())
        .isCloseTo(400 * cells * 9e10 * (1 - 0.325 * 0.325) / 9.33e9, withinPercentage(1));
  }

  @Test
  void theDefaultsAreThoseOfRealIceAndOtherLengthScalesAreWarnedOf() {
    Job job = JobFile.parse(JOB, List.of("fracture={law=\"cohesive\"}"));
    Fracture fracture = job.fracture().orElseThrow();
    assertThat(
            List.of(fracture.lengthScale(), fracture.law().strength(), fracture.law().toughness()))
        .containsExactly(8.0, 2e5, 1.5e5);
    assertThat(fracture.contact()).isTrue();
    assertThat(job.warnings()).isEmpty();
    assertThat(JobFile.parse(JOB, List.of("fracture.length_scale=40")).warnings())
        .singleElement()
        .asString()
        .contains("tested range", "to 16 m");
    for (String clash :
        List.of(
            "model.formulation=four-field",
            "model.broken_weight=lost",
            "fracture.energy_threshold=1")) {
      assertThatThrownBy(() -> JobFile.parse(JOB, List.of(clash)))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining("fracture.law");
    }
  }

  @Test
  void aRunInLegsEqualsAnUnbrokenOne(@TempDir Path folder) {
    Job job = JobFile.parse(JOB, List.of("fracture.start=50 days"));
    List<StepReport> steps = new ArrayList<>();
    assertThat(Leg.run(job, folder, 1, recorder(steps), run -> run.clock().passes() == 6).passes())
        .isEqualTo(6);
    Leg.run(job, folder, 1, recorder(steps), run -> run.clock().steps() == 2);
    Leg.run(job, folder, 1, recorder(steps), run -> false);
    StepReport whole = run(job).get(3);
    assertThat(steps).hasSize(4);
    assertThat(steps.get(3).probes().get(0).value()[0])
        .isCloseTo(whole.probes().get(0).value()[0], withinPercentage(0.2));
    assertThat(steps.get(3).cracks().depth())
        .isPositive()
        .isCloseTo(whole.cracks().depth(), withinPercentage(1));
  }

  private static Observer recorder(List<StepReport> steps) {
    return new Observer() {
      @Override
      public void stepDone(RunView view, StepReport step) {
        steps.add(step);
      }
    };
  }

  private static List<StepReport> run(Job job) {
    List<StepReport> steps = new ArrayList<>();
    try (Simulation run = Simulation.start(Problem.build(job, Ranks.world()))) {
      assertThat(run.run(List.of(recorder(steps)), OptionalInt.empty())).isEqualTo(Status.FINISHED);
    }
    return steps;
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          StepReport last = run(JobFile.parse(JOB)).get(3);
          Notes.note("depth", last.cracks().depth());
          Notes.note("motion", last.probes().get(0).value()[0]);
          Notes.note("energy", last.energies().fracture());
          Notes.note("overlap", last.extras().number("crack_overlap").orElseThrow());
        });
  }
}
