package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.diagnostics.StepReport;
import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.testing.Installation;
import calve.testing.Leg;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs that go on after their ice has broken. */
class AfterTheBreakTest {
  private static final String OVERHANG =
      """
      geometry = { kind = "slab", length = 800, thickness = 250, base = -130, undercut = { length = 120 } }
      mesh = { size = 60, layers = 6, crack_size = 30 }
      boundary = { base = { friction = "weertman", coefficient = 2e6 } }
      fracture = { length_scale = 30, strength = 2e5 }
      time = { end = "1 day", step = "1 day", stop_at_calving = false }
      """;
  private static final String SHELF =
      """
      geometry = { kind = "slab", length = 3600, thickness = 500 }
      mesh = { size = 200, layers = 6, crack_size = 30 }
      fracture = { length_scale = 40, energy_threshold = 0.8, region = { from_front = [700, 800] } }
      time = { end = "500 days", step = "100 days", stop_at_calving = false }
      probe = [{ name = "p", at = [1500, "surface"] }]
      """;

  @Test
  void iceThatIsCutFromItsWallHasCalvedAndTheRunSaysWhyItEnds() {
    Job job = JobFile.parse(SHELF, List.of("fracture.notch={x=10, depth=\"through\"}"));
    try (Simulation run = Simulation.start(Problem.build(job, Ranks.world()))) {
      assertThat(run.run(List.of(), OptionalInt.empty())).isEqualTo(Status.FINISHED);
      assertThat(run.calvings())
          .singleElement()
          .satisfies(
              berg -> {
                assertThat(berg.day()).isZero();
                assertThat(berg.extras().number("outline_length").orElseThrow())
                    .isBetween(3500.0, 3600.0);
              });
      assertThat(run.endReason().orElseThrow()).contains("used up");
    }
  }

  @Test
  void aShatteredOverhangLeavesAtOnceWhateverTheStep() {
    Trial whole = Trial.of(JobFile.parse(OVERHANG));
    Trial quarters = Trial.of(JobFile.parse(OVERHANG, List.of("time.step=6 hours")));
    assertThat(List.of(whole.status, quarters.status)).containsOnly(Status.FINISHED);
    assertThat(whole.steps.get(0).extras().number("departed_volume").orElseThrow())
        .isGreaterThan(120 * 120);
    assertThat(quarters.lastNumber("departed_volume"))
        .isCloseTo(whole.lastNumber("departed_volume"), withinPercentage(20));
    assertThat(whole.lastNumber("budget_error")).isCloseTo(0, within(0.02));
  }

  @Test
  void anElasticStepFollowsABergAndStoppingAtItChangesNothing(@TempDir Path folder) {
    Trial whole = Trial.of(JobFile.parse(SHELF));
    int berg =
        whole.steps.stream()
            .filter(step -> !step.calvings().isEmpty())
            .findFirst()
            .orElseThrow()
            .step();
    StepReport response = whole.steps.get(berg + 1);
    assertThat(response.day()).isEqualTo(whole.steps.get(berg).day());
    assertThat(response.cracks().depth()).as("the new front's skin is no crevasse").isLessThan(150);

    Trial legs = new Trial();
    Leg.run(
        JobFile.parse(SHELF, List.of("time.stop_at_calving=true")), folder, 1, legs, run -> false);
    assertThat(legs.status).isEqualTo(Status.CALVED);
    Leg.run(JobFile.parse(SHELF), folder, 1, legs, run -> false);
    assertThat(legs.last().probes().get(0).value()[0])
        .isCloseTo(whole.last().probes().get(0).value()[0], withinPercentage(0.05));
  }

  /** The piece counts as a crumb here, so that it stays. */
  @Test
  void aFreedPieceSinksSteadilyAsItThins() {
    Trial run =
        Trial.of(
            JobFile.parse(
                SHELF,
                List.of(
                    "geometry.length=830",
                    "mesh={size=125, layers=6, crack_size=100}",
                    "probe[0].at=[400, \"surface\"]",
                    "time={end=\"250 days\", step=\"10 days\"}",
                    "fracture={length_scale=100, min_berg_volume=1e9, region.x=[0, 100],"
                        + " notch={x=50, depth=\"through\"}}")));
    assertThat(run.status).isEqualTo(Status.FINISHED);
    assertThat(run.steps.stream().mapToDouble(step -> -step.probes().get(0).value()[1]).toArray())
        .hasSize(26)
        .isSorted();
  }

  @Test
  void aDeeperUndercutCalvesNoLater() {
    double[] days =
        IntStream.of(120, 60, 20)
            .mapToDouble(
                undercut -> {
                  Trial run =
                      Trial.of(
                          JobFile.parse(
                              OVERHANG,
                              List.of(
                                  "geometry.length=1500",
                                  "geometry.undercut.length=" + undercut,
                                  "ice={density=917, temperature=-10}",
                                  "ocean.density=1027",
                                  "time.stop_at_calving=true")));
                  assertThat(run.status).isEqualTo(Status.CALVED);
                  return run.last().day();
                })
            .toArray();
    assertThat(days).isSorted();
  }

  @Test
  void aBergInTheLastStepIsWarnedOf() {
    Trial whole = Trial.of(JobFile.parse(SHELF, List.of("time.stop_at_calving=true")));
    assertThat(whole.notices).noneMatch(notice -> notice.contains("near a threshold"));
    assertThat(
            Trial.of(JobFile.parse(SHELF, List.of("time.end=" + whole.last().day() + " days")))
                .notices)
        .anyMatch(notice -> notice.contains("near a threshold"));
  }

  @Test
  void theFirstRandomJobsEndWell(@TempDir Path folder) throws IOException {
    Installation calve = Installation.in(folder);
    String script = Path.of("src/test/faults/random_jobs.py").toAbsolutePath().toString();
    assertThat(
            calve
                .startProgram(
                    List.of(
                        "python3",
                        script,
                        calve.launcher(),
                        "jobs",
                        "--flat=4",
                        "--solid=1",
                        "--quartered=1"))
                .finish()
                .exits(0)
                .out())
        .contains("0 of 5 bad; 1 were run again");
  }

  @Test
  void aStepThatStrainsTheIceTooFarIsShortenedAndThenFailsAloud() {
    String soft =
        """
        geometry = { kind = "slab", length = 1000, thickness = 500 }
        mesh = { size = 250, layers = 3 }
        time = { end = "40 years", step = "40 years" }
        """;
    Trial shortened = Trial.of(JobFile.parse(soft, List.of("solver.max_retries=8")));
    assertThat(shortened.status).isEqualTo(Status.FINISHED);
    assertThat(shortened.notices).isNotEmpty().allMatch(notice -> notice.contains("Trying half"));
    assertThat(shortened.lastNumber("budget_error")).isCloseTo(0, within(0.02));
    Trial failed = Trial.of(JobFile.parse(soft, List.of("solver.max_retries=0")));
    assertThat(failed.status).isEqualTo(Status.FAILED);
    assertThat(failed.failure).contains("shorten time.step");
    assertThat(failed.steps).hasSize(1);
  }
}
