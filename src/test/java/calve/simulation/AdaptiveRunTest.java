package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.diagnostics.Calving;
import calve.diagnostics.StepReport;
import calve.job.JobFile;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.storage.Summary;
import calve.testing.Launch;
import calve.testing.Leg;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A coarse shelf that calves three times, with a mesh that adapts and steps that choose themselves.
 * It is run whole on 1 rank, and in legs on 2, 3 and 1, of which the second loses its checkpoint.
 */
class AdaptiveRunTest {
  private static final String JOB =
      """
      geometry = { kind = "slab", length = 3600, thickness = 500 }
      mesh = { size = 200, layers = 4, crack_size = 40, adapt = true }
      time = { end = "3 years", tolerance = 2e-3, stop_at_calving = false }
      fracture = { length_scale = 50, energy_threshold = 0.6, region = { from_front = [950, 1050] } }
      """;

  @Test
  void calvesThreeTimesAcrossRestartsWithNoRowLostOrDoubled(@TempDir Path folder)
      throws IOException {
    for (int ranks : new int[] {2, 3, 1}) {
      Launch.succeed(ranks, AdaptiveRunTest.class, folder.toString());
    }
    ResultFiles files = new ResultFiles(folder);
    SeriesFile.Series series = files.series().read();
    SeriesFile.Series bergs = files.bergs().read();
    int rows = series.rows().size();
    assertThat(series.column("step"))
        .containsExactly(IntStream.range(0, rows).asDoubleStream().toArray());
    assertThat(bergs.column("berg")).containsExactly(1, 2, 3);
    assertThat(bergs.column("length"))
        .containsExactly(new double[] {1000, 1000, 1000}, within(60.0));
    assertThat(Summary.read(files.summary()).orElseThrow().calving()).hasSize(3);

    double calved = Arrays.stream(bergs.column("volume")).sum();
    assertThat(series.column("remaining_volume")[rows - 1] + calved)
        .isCloseTo(3600 * 500, withinPercentage(0.1));
    assertThat(Arrays.stream(series.column("budget_error"))).allMatch(e -> Math.abs(e) < 0.01);
    assertThat(series.column("front_x")[rows - 1]).isCloseTo(3600 - calved / 500, within(5.0));
    assertThat(series.column("calving_rate")[rows - 1])
        .isCloseTo(calved / 500 / series.column("day")[rows - 1] * 365.25, withinPercentage(0.2));

    JsonNode features =
        new ObjectMapper().readTree(files.bergOutlines().path().toFile()).get("features");
    assertThat(features).hasSize(3);
    for (int berg = 0; berg < 3; berg++) {
      assertThat(area(features.get(berg).at("/geometry/coordinates/0/0")))
          .isCloseTo(bergs.column("volume")[berg], withinPercentage(0.1));
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          TransferChecks.run(ranks);
          Path folder = Path.of(arguments[0]);
          if (ranks.size() == 2) {
            // It stops between the first berg's step and the berg's removal.
            leg(folder, run -> run.calvings().size() == 1);
          } else if (ranks.size() == 3) {
            leg(folder, run -> run.calvings().size() == 2);
            if (ranks.isRoot()) {
              List<Path> written = new ResultFiles(folder).checkpoints().written();
              Files.delete(written.stream().max(Path::compareTo).orElseThrow());
            }
          } else {
            List<Calving> inLegs = leg(folder, AdaptiveRunTest::isPastThirdBerg);
            List<Calving> whole = leg(folder.resolve("whole"), AdaptiveRunTest::isPastThirdBerg);
            for (int berg = 0; berg < 3; berg++) {
              assertThat(inLegs.get(berg).day())
                  .isCloseTo(whole.get(berg).day(), withinPercentage(2));
            }
          }
        });
  }

  private static boolean isPastThirdBerg(RunView run) {
    return run.calvings().size() == 3 && run.clock().day() > run.calvings().get(2).day();
  }

  private static List<Calving> leg(Path folder, Predicate<RunView> stop) {
    Trial trial = new Trial();
    Leg leg = Leg.run(JobFile.parse(JOB), folder, 3, trial, stop);
    assertThat(leg.status()).as(trial.failure).isEqualTo(Status.INTERRUPTED);
    assertThat(trial.largestBrokenCell).isBetween(10.0, 1.05 * 40);
    assertThat(trial.load).isLessThanOrEqualTo(1.1);
    assertRemeshingKeepsTheFractureEnergy(trial.steps);
    return leg.calvings();
  }

  /** To 2 %: the same damage has a slightly different energy on other cells. */
  private static void assertRemeshingKeepsTheFractureEnergy(List<StepReport> steps) {
    for (int i = 1; i < steps.size(); i++) {
      StepReport before = steps.get(i - 1);
      if (before.calvings().isEmpty()) {
        assertThat(steps.get(i).energies().fracture())
            .isGreaterThan(0.98 * before.energies().fracture());
      }
    }
  }

  /** Positive if the ring runs anticlockwise. */
  private static double area(JsonNode ring) {
    double twice = 0;
    for (int i = 1; i < ring.size(); i++) {
      twice += ring.get(i - 1).get(0).asDouble() * ring.get(i).get(1).asDouble();
      twice -= ring.get(i).get(0).asDouble() * ring.get(i - 1).get(1).asDouble();
    }
    return twice / 2;
  }
}
