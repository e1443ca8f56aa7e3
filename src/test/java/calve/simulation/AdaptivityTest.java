package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.diagnostics.StepReport;
import calve.job.JobFile;
import calve.testing.RankChecks;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Adapting meshes and automatic steps against fixed ones, and the measurements of cracks. */
class AdaptivityTest {
  private static final String CREVASSE =
      """
      geometry = { kind = "slab", length = 1500, thickness = 300 }
      mesh = { size = 100, layers = 6, %s }
      model = { formulation = "%s", start = "lithostatic" }
      time = { end = "2 days", step = "1 day" }
      [fracture]
      length_scale = 10
      energy_threshold = 0.5
      region = { x = [1190, 1210] }
      notch = [{ x = 1200, depth = 5 }]
      """;

  private static final String CALVING =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500 }
      mesh = { size = 200, layers = 10, crack_size = 25 }
      time = { end = "2 years", step = "%s" }
      [fracture]
      length_scale = 50
      energy_threshold = 1.2
      region = { x = [1450, 1550] }
      notch = [{ x = 1500, depth = 50, from = "base" }]
      """;

  /** A bar that is cut right through, and whose end is then moved. */
  private static final String CUT_BAR =
      """
      geometry = { kind = "slab", length = 40, thickness = 4, base = 0 }
      mesh = { size = 2, layers = 2 }
      ice = { creep = false }
      model = { gravity = 0 }
      fracture = { length_scale = 2, strength = 1e12, notch = [{ x = 20, depth = "through" }] }
      boundary = { base = "slip", front = { displacement = [%s, nan], over = "4 days" } }
      time = { end = "4 days", step = "1 day" }
      """;

  /** The same in 3D, cut half way across. */
  private static final String CUT_PLATE =
      """
      geometry = { kind = "slab", length = 32, width = 16, thickness = 2, base = 0 }
      mesh = { size = 4, layers = 1, crack_size = 2 }
      ice = { creep = false }
      model = { gravity = 0 }
      boundary = { base = "slip", front = { displacement = [0.01, nan, nan], over = "2 days" } }
      time = { end = "2 days", step = "1 day" }
      [fracture]
      length_scale = 2
      strength = 1e12
      notch = [{ x = 16, y = [0, 8], depth = "through" }]
      """;

  private static final RankChecks CHECKS =
      new RankChecks(AdaptivityTest.class)
          .addSerial(
              "a crevasse runs as deep as on a fixed mesh",
              ranks -> aCrevasseRunsAsDeepAsOnAMeshRefinedInAdvance("pointwise"))
          .addSerial(
              "so does one with four fields",
              ranks -> aCrevasseRunsAsDeepAsOnAMeshRefinedInAdvance("four-field"))
          .addSerial("the limit on cells stops the run", ranks -> theLimitOnCellsStopsTheRun())
          .addSerial(
              "automatic steps place the calving day", ranks -> automaticStepsPlaceTheCalvingDay())
          .addSerial("overlap is measured and warned of", ranks -> overlapIsMeasuredAndWarnedOf())
          .addSerial("a rift is followed", ranks -> aRiftIsFollowed());

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not on the class path.
  private static Trial run(String job, Object... values) {
    return Trial.of(JobFile.parse(job.formatted(values)));
  }

  private static void aCrevasseRunsAsDeepAsOnAMeshRefinedInAdvance(String formulation) {
    Trial fixed = run(CREVASSE, "adapt = false", formulation);
    Trial adapted = run(CREVASSE, "adapt = true", formulation);
    assertThat(adapted.status).as(adapted.failure).isEqualTo(Status.FINISHED);
    assertThat(fixed.last().cracks().depth()).isGreaterThan(25);
    assertThat(adapted.last().cracks().depth())
        .isCloseTo(fixed.last().cracks().depth(), withinPercentage(10));
    assertThat(adapted.largestBrokenCell).isLessThanOrEqualTo(1.05 * 5);
    assertThat(adapted.cells.get(adapted.cells.size() - 1))
        .isGreaterThan(adapted.cells.get(0))
        .isLessThan(fixed.cells.get(0));
  }

  private static void theLimitOnCellsStopsTheRun() {
    long first = run(CREVASSE, "adapt = true", "pointwise").cells.get(0);
    Trial bounded = run(CREVASSE, "adapt = true, max_cells = " + first, "pointwise");
    assertThat(bounded.status).isEqualTo(Status.FAILED);
    assertThat(bounded.failure).contains("mesh.max_cells = " + first);
    assertThat(bounded.notices).isEmpty();
  }

  private static void automaticStepsPlaceTheCalvingDay() {
    Trial automatic = run(CALVING, "auto");
    assertThat(automatic.status).as(automatic.failure).isEqualTo(Status.CALVED);
    double day = automatic.last().day();
    Trial fine = run(CALVING, day / 200 + " days");
    assertThat(day).isCloseTo(fine.last().day(), withinPercentage(2));
    assertThat(automatic.steps).anyMatch(step -> step.stepDays() > 4 * automatic.last().stepDays());
  }

  private static void overlapIsMeasuredAndWarnedOf() {
    Trial pulled = run(CUT_BAR, 0.5);
    assertThat(pulled.lastNumber("crack_overlap")).isZero();
    assertThat(pulled.notices).isEmpty();
    Trial pushed = run(CUT_BAR, -0.5);
    assertThat(pushed.lastNumber("crack_overlap")).isCloseTo(0.5, withinPercentage(2));
    assertThat(pushed.notices).singleElement().asString().contains("through each other");
  }

  private static void aRiftIsFollowed() {
    Trial plate = run(CUT_PLATE);
    assertThat(plate.steps).allSatisfy(step -> assertThat(step.chart().rifts()).hasSize(1));
    StepReport.NumberedRift last = plate.last().chart().rifts().get(0);
    assertThat(last.number()).isEqualTo(1);
    assertThat(last.rift().length()).isCloseTo(8, within(3.0));
    double halfway = plate.steps.get(1).chart().rifts().get(0).rift().opening();
    assertThat(halfway).isPositive();
    assertThat(last.rift().opening()).isCloseTo(2 * halfway, withinPercentage(2));
  }
}
