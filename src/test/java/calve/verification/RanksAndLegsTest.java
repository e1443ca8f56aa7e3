package calve.verification;

import static calve.testing.Notes.note;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.diagnostics.Clock;
import calve.diagnostics.StepReport;
import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Status;
import calve.testing.Launch;
import calve.testing.Leg;
import calve.testing.Notes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A coarse calving run, unbroken on 1, 2 and 3 ranks, and in legs on 2, then 3, then 1. The legs
 * end as the first crevasse runs, during the creep, and as the berg breaks off.
 */
class RanksAndLegsTest {
  private static final String JOB =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500 }
      mesh = { size = 200, layers = 10, crack_size = 25 }
      time = { end = "2 years", step = "80 days" }
      probe = [{ name = "front_top", at = [2500, "surface"] }]
      solver = { residual_tolerance = 1e-8, correction_tolerance = 1e-5 }
      [fracture]
      length_scale = 40
      region = { x = [1710, 1790] }
      notch = [{ x = 1750, depth = 40 }]
      """;

  /** At a strain of 0.0005 it stores a quarter of Gc / (2 l), and so its damage is a fifth. */
  private static final String BAR =
      """
      geometry = { kind = "slab", length = 10, thickness = 4, base = 0 }
      mesh = { size = 2, layers = 2 }
      ice = { creep = false, youngs_modulus = 1e10, poisson_ratio = 0 }
      model = { gravity = 0 }
      fracture = { length_scale = 50, energy_threshold = 0, fracture_energy = 5e5, min_berg_volume = 1e3 }
      boundary = { base = "slip", front = { velocity = [%s, nan] } }
      time = { end = "%s years", step = "1 year" }
      """;

  private static final List<Notes> LAUNCHES = new ArrayList<>();

  @BeforeAll
  static void launch(@TempDir Path folder) {
    for (int ranks : new int[] {2, 3, 1}) {
      LAUNCHES.add(Notes.of(ranks, RanksAndLegsTest.class, folder.resolve("run").toString()));
    }
  }

  @Test
  void oneTwoAndThreeRanksAgreeThroughARunningCrack() {
    assertThat(serial().get("whole steps")).isGreaterThan(1);
    LAUNCHES.forEach(notes -> assertFollowsTheSerialRun(List.of(notes), "whole "));
  }

  @Test
  void aRunResumedInMidStepOnOtherRanksEqualsAnUnbrokenOne() {
    assertThat(LAUNCHES.get(0).get("stop in the loading")).isPositive();
    assertThat(LAUNCHES.get(1).get("stop in the break")).isPositive();
    assertThat(serial().get("stop at the end")).isZero();
    assertFollowsTheSerialRun(LAUNCHES, "legs ");
  }

  @Test
  void damageMeetsItsClosedFormAndNeverHeals() {
    for (Notes notes : LAUNCHES) {
      assertThat(notes.get("pulled 0")).isCloseTo(0.2, within(1e-4));
      assertThat(notes.get("pulled 1")).isCloseTo(0.2, within(1e-4));
      assertThat(notes.get("released 0")).isCloseTo(notes.get("pulled 0"), within(1e-12));
      assertThat(notes.get("crushed 1")).isCloseTo(notes.get("pulled 1"), within(1e-12));
      assertThat(notes.get("torn 0")).isGreaterThan(0.999);
      assertThat(notes.get("torn 1")).isLessThanOrEqualTo(1);
    }
  }

  private static void assertFollowsTheSerialRun(List<Notes> launches, String run) {
    Notes last = launches.get(launches.size() - 1);
    assertThat(last.get(run + "steps")).isEqualTo(serial().get("whole steps"));
    assertThat(last.get(run + "berg")).isCloseTo(serial().get("whole berg"), within(1.0));
    for (int step = 0; step <= serial().get("whole steps"); step++) {
      for (String what : List.of("ux " + step, "uz " + step, "fracture energy " + step)) {
        assertThat(launches.stream().filter(notes -> notes.has(run + what)))
            .singleElement()
            .satisfies(
                notes ->
                    assertThat(notes.get(run + what))
                        .as(what)
                        .isCloseTo(serial().get("whole " + what), withinPercentage(0.01)));
      }
    }
  }

  private static Notes serial() {
    return LAUNCHES.get(2);
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          loadAndUnload(Path.of(arguments[0] + "-bar-" + ranks.size()));
          Job job = JobFile.parse(JOB);
          History whole = History.of(job, ranks, new Noter("whole "));
          int steps = whole.last().step();
          Path folder = Path.of(arguments[0]);
          if (ranks.size() == 2) {
            note("stop in the loading", leg(job, folder, clock -> clock.passes() == 2));
            leg(job, folder, clock -> clock.steps() == 1);
          } else if (ranks.size() == 3) {
            int half = whole.last().effort().passes() / 2;
            note(
                "stop in the break",
                leg(job, folder, clock -> clock.accepted() == steps && clock.passes() == half));
          } else {
            note("stop at the end", leg(job, folder, clock -> false));
          }
        });
  }

  /** Notes the least and the greatest damage after each year. */
  private static void loadAndUnload(Path folder) {
    List<String> years = List.of("pulled", "released", "crushed", "torn");
    double[] speeds = {0.005, -0.005, -0.02, 1};
    for (int year = 0; year < speeds.length; year++) {
      String name = years.get(year);
      Observer damage =
          new Observer() {
            @Override
            public void ended(RunView run, Status status) {
              var range = Arrays.stream(History.damage(run)).summaryStatistics();
              note(name + " 0", Ranks.world().min(range.getMin()));
              note(name + " 1", Ranks.world().max(range.getMax()));
            }
          };
      Leg.run(
          JobFile.parse(BAR.formatted(speeds[year], year + 1)), folder, 1, damage, run -> false);
    }
  }

  /** Returns the passes of the step that it stops in. */
  private static int leg(Job job, Path folder, Predicate<Clock> stop) {
    return Leg.run(job, folder, 1, new Noter("legs "), run -> stop.test(run.clock())).passes();
  }

  private record Noter(String name) implements Observer {
    @Override
    public void stepDone(RunView run, StepReport step) {
      note(name + "ux " + step.step(), step.probes().get(0).value()[0]);
      note(name + "uz " + step.step(), step.probes().get(0).value()[1]);
      note(name + "fracture energy " + step.step(), step.energies().fracture());
      if (!step.calvings().isEmpty()) {
        note(name + "steps", step.step());
        note(name + "berg", step.calvings().get(0).length());
      }
    }
  }
}
