package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.failure.BadInput;
import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.testing.Leg;
import calve.testing.RankChecks;
import calve.text.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Rifts that grow by the load on their tips, the fit of the softness, and ice rises. */
class RiftTest {
  /**
   * Between slip walls a shelf's spreading puts no load on a rift, so the melange's pressure is all
   * of it.
   */
  private static final String SHELF =
      """
      geometry = { kind = "slab", length = 12000, width = 8000, thickness = 200 }
      mesh = { size = 500, layers = 1 }
      ice.creep = false
      time.end = "0 days"
      [fracture]
      law = "rift"
      length_scale = 500
      toughness = 1e6
      notch = { x = 6000, y = [0, 4000], depth = "through", melange_pressure = 2e4 }
      """;

  private static final String SECTION =
      """
      geometry = { kind = "slab", length = 8000, thickness = 200 }
      mesh = { size = 200, layers = 2 }
      boundary.upstream = { velocity = [300, nan] }
      time = { end = "30 days", step = "10 days" }
      probe = [{ name = "on_rise", at = [7000, "base"] }]
      """;

  private static final RankChecks CHECKS =
      new RankChecks(RiftTest.class)
          .add(
              "melange follows a rift, and drives it straight across", RiftTest::melangeDrivesARift)
          .add("a fit recovers a known softness", RiftTest::fit);

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  private static void melangeDrivesARift(Ranks ranks) {
    Trial run = Trial.of(JobFile.parse(SHELF));
    assertThat(run.status).isEqualTo(Status.CALVED);
    double length = run.last().calvings().get(0).length();
    assertThat(length).isCloseTo(6000, withinPercentage(10));
    RankChecks.agree("berg", length, 1e-6);
  }

  /** A shelf between slip walls spreads at A (rho' g H / 4)^3, wherever A may vary along it. */
  private static void fit(Ranks ranks) throws IOException {
    double length = 60_000;
    DoubleUnaryOperator softness = x -> 2 + Math.cos(2 * Math.PI * x / length);
    double rate = 1.2e-25 * Math.pow(900 * 9.81 * 20 / 4, 3) * Units.YEAR;
    Path folder = Files.createTempDirectory("calve-fit");
    Path along =
        map(
            folder.resolve("x.asc"),
            x -> rate * (2 * x + length / (2 * Math.PI) * Math.sin(2 * Math.PI * x / length)));
    Path across = map(folder.resolve("y.asc"), x -> 0);
    Job job =
        JobFile.parse(
            """
            geometry = { kind = "slab", length = 60000, width = 2000, thickness = 200 }
            mesh = { size = 2000, layers = 1 }
            boundary = { upstream.velocity = { file = '%s', y_file = '%s' }, left = "slip", right = "slip" }
            fit = { length = 5000, misfit = 0.001 }
            time = { end = "200 days", step = "100 days" }
            """
                .formatted(along, across));
    try (Simulation run = Simulation.start(Problem.build(job, ranks))) {
      Trial trial = new Trial();
      assertThat(run.run(List.of(trial), OptionalInt.empty())).isEqualTo(Status.FINISHED);
      assertThat(trial.lastNumber("velocity_misfit_relative")).isLessThan(0.03);
      double[] found =
          run.outputFields().stream()
              .filter(field -> field.name().equals("softness"))
              .findFirst()
              .orElseThrow()
              .values();
      for (int vertex = 0; vertex < found.length; vertex++) {
        double x = run.mesh().initial()[3 * vertex];
        if (x < 0.85 * length) {
          assertThat(found[vertex])
              .as("at %s m", x)
              .isCloseTo(softness.applyAsDouble(x), withinPercentage(10));
        }
      }
    } finally {
      Files.delete(along);
      Files.delete(across);
      Files.delete(folder);
    }
  }

  private static Path map(Path file, DoubleUnaryOperator value) throws IOException {
    String row =
        IntStream.rangeClosed(-4, 64)
            .mapToObj(km -> String.valueOf(value.applyAsDouble(1000.0 * km)))
            .collect(Collectors.joining(" ", "", "\n"));
    return Files.writeString(
        file,
        "ncols 69\nnrows 7\nxllcenter -4000\nyllcenter -2000\ncellsize 1000\n" + row.repeat(7));
  }

  @Test
  void aToughRiftStandsAndItsLoadIsWrittenBesideTheToughness(@TempDir Path folder)
      throws IOException {
    Leg.run(
        JobFile.parse(
            SHELF,
            List.of(
                "fracture.toughness=2e7",
                "geometry.length=40000",
                "fracture.notch.x=20000",
                "mesh.size=2000",
                "fracture.length_scale=250")),
        folder,
        1,
        new Trial(),
        run -> false);
    ResultFiles files = new ResultFiles(folder);
    SeriesFile.Series rifts = files.rifts().read();
    assertThat(rifts.column("length")[0]).isCloseTo(4000, within(300.0));
    assertThat(rifts.column("tip2_toughness")).containsExactly(2e7);
    assertThat(rifts.column("tip1_k1")[0]).as("the mouth is no tip").isNaN();
    // One of a row of cracks under pressure, by Westergaard. The cells are a sixteenth of its
    // length.
    double opening = rifts.column("tip2_k1")[0];
    assertThat(opening).isCloseTo(2e4 * Math.sqrt(16_000), withinPercentage(10));
    assertThat(rifts.column("tip2_energy_release_rate")[0])
        .isCloseTo(opening * opening / 9.33e9, withinPercentage(2));
    assertThat(rifts.column("tip2_k1_base")[0] - opening)
        .as("Lipovsky's, for other densities")
        .isCloseTo(1.73e6, withinPercentage(10));
    assertThat(files.tips().read().column("k1")).containsExactly(opening);
    assertThat(files.series().read().column("tip_load")[0]).isCloseTo(opening, withinPercentage(2));
  }

  @Test
  void anIceRiseDragsOrPinsTheIce() {
    double free = push(Trial.of(JobFile.parse(SECTION)));
    Trial dragged =
        Trial.of(
            JobFile.parse(SECTION, List.of("ice_rise={centre=[4000], radius=1000, drag=1e8}")));
    assertThat(push(dragged) - free).isCloseTo(1e8 * 300 / Units.YEAR * 2000, withinPercentage(4));
    Trial pinned =
        Trial.of(
            JobFile.parse(
                SECTION,
                List.of("ice_rise={centre=[7000], radius=900}", "boundary.upstream=ocean")));
    assertThat(pinned.last().probes().get(0).value()[0]).isCloseTo(0, within(0.01));
  }

  private static double push(Trial run) {
    return run.last().heldFaces().get(0).value()[0];
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    Map.of(
            "fracture={law=\"rift\", length_scale=100}",
            "for 3D ice",
            "fit={}",
            "velocity map",
            "ice_rise={centre=[1, 2], radius=10}",
            "[x] in 2D",
            "ice_rise={centre=[-900], radius=10}",
            "under no cell")
        .forEach(
            (change, words) ->
                assertThatThrownBy(
                        () -> Problem.build(JobFile.parse(SECTION, List.of(change)), Ranks.world()))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining(words));
  }
}
