package calve.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.fracture.calving.CalvingDetector;
import calve.fracture.calving.CalvingEvent;
import calve.job.JobFile;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import calve.parallel.Ranks;
import calve.testing.RankChecks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ProblemTest {
  private static final String SECTION =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500 }
      mesh = { size = 100, layers = 10, crack_size = 10 }
      time = { end = "1 year", step = "10 days" }
      probe = [{ name = "top", at = [2500, "surface"] }, { name = "inside", at = [333, -77] }]

      [fracture]
      length_scale = 20
      region = { from_front = [730, 770] }
      notch = [{ from_front = 750, depth = 20 }]
      """;

  private static final String BLOCK =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500, width = 500 }
      mesh = { size = 200, layers = 10, crack_size = 50 }
      time = { end = "1 year", step = "10 days" }
      probe = [{ name = "foot", at = [1111, 500, "base"] }]

      [fracture]
      length_scale = 50
      energy_threshold = 1.2
      region = { x = [1450, 1550] }
      notch = [{ x = 1500, y = [0, 150], depth = 100, from = "base" }]
      """;

  private static final String GRID =
      """
      geometry = { kind = "grid", file = "src/test/resources/calve/geometry/shelf.asc" }
      mesh = { size = 800, layers = 2, crack_size = 50 }
      time = { end = "0 days" }

      [fracture]
      length_scale = 50
      strength = 1e5
      region = { x = [-1999750, -1999650], y = [1201600, 1201800] }
      notch = [{ x = -1999700, y = [1201600, 1201800], depth = 50 }]
      """;

  private static final RankChecks CHECKS =
      new RankChecks(ProblemTest.class)
          .add(
              "the fine zone is cubes",
              ranks -> with(BLOCK, ProblemTest::theFineZoneIsCubesOfTheCrackSize))
          .add(
              "a grid is graded",
              ranks -> with(GRID, ProblemTest::aGridIsGradedAndNotBisectedIntoSlivers))
          .add(
              "probes sample quadratics",
              ranks -> with(SECTION, ProblemTest::probesSampleQuadraticsExactly))
          .add(
              "the region follows the front",
              ranks -> with(SECTION, ProblemTest::theRegionFollowsTheFrontAndProbesLeave))
          .add("what misses the ice is refused", ranks -> whatMissesTheIceIsRefused())
          .add("advice names what will mislead", ranks -> adviceNamesWhatWillMislead());

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  private static void theFineZoneIsCubesOfTheCrackSize(Problem domain) {
    Mesh mesh = domain.mesh();
    assertThat(domain.unknowns()).isBetween(45_000L, 52_000L);
    assertThat(domain.region().largestCell(mesh)).isCloseTo(50, within(1e-9));
    boolean[] inNotch = domain.notchCells();
    double volume =
        IntStream.range(0, mesh.cellCount())
            .filter(cell -> inNotch[cell])
            .mapToDouble(cell -> Simplex.volume(3, mesh.initial(), mesh.cellVertices(), 4 * cell))
            .sum();
    assertThat(mesh.ranks().sum(volume)).isCloseTo(50 * 150 * 100, within(1e-3));
    assertThat(domain.probes().sample(positionsAndSquares(mesh), 6)[0])
        .containsExactly(new double[] {1111, 500, -450, 1234321, 250000, 202500}, within(1e-6));
    List<String> holding =
        IntStream.range(0, mesh.faceNames().size())
            .filter(tag -> domain.bergRules().holdingTags()[tag])
            .mapToObj(tag -> mesh.faceNames().get(tag).get(0))
            .toList();
    assertThat(holding).as("a berg slides along the side walls").containsExactly("upstream");
  }

  private static void aGridIsGradedAndNotBisectedIntoSlivers(Problem domain) {
    Mesh mesh = domain.mesh();
    assertThat(domain.region().largestCell(mesh)).isBetween(35.0, 52.5);
    boolean[] inNotch = domain.notchCells();
    for (int cell = 0; cell < inNotch.length; cell++) {
      double volume = Simplex.volume(3, mesh.initial(), mesh.cellVertices(), 4 * cell);
      // A sixth of a cube has 0.032.
      double roundness = volume / Math.pow(mesh.longestEdge(cell), 3);
      assertThat(inNotch[cell] ? roundness : 1).isGreaterThan(0.01);
    }
    assertThat(Advice.warnings(domain))
        .as("the mean is 380 m")
        .anyMatch(w -> w.matches(".*a shelf 42\\d m thick.*"));
  }

  private static void probesSampleQuadraticsExactly(Problem domain) {
    double[][] values = domain.probes().sample(positionsAndSquares(domain.mesh()), 4);
    assertThat(values[0]).containsExactly(new double[] {2500, 50, 625e4, 2500}, within(1e-6));
    assertThat(values[1]).containsExactly(new double[] {333, -77, 110889, 5929}, within(1e-6));
  }

  private static void theRegionFollowsTheFrontAndProbesLeave(Problem domain) {
    Mesh mesh = domain.mesh();
    assertThat(domain.region().largestCell(mesh)).isBetween(7.0, 10.5);
    double[] damage = new double[mesh.vertices().size()];
    double[] parent = CalvingDetector.parentAtStart(mesh, domain.bergRules(), damage);
    Arrays.setAll(damage, vertex -> Math.exp(-Math.abs(mesh.initial()[2 * vertex] - 1750) / 30));
    CalvingEvent departure =
        new CalvingDetector(mesh, domain.bergRules(), parent).departure(damage).orElseThrow();
    try (Mesh left = mesh.remove(departure.cells(), CalvingEvent.NEW_FACES, List.of()).mesh()) {
      Problem after = Problem.restore(domain.job(), left);
      assertThat(domain.region().contains(new double[] {1000, 0})).isFalse();
      assertThat(after.region().contains(new double[] {1000, 0})).isTrue();
      assertThat(after.region().contains(new double[] {1030, 0})).isFalse();
      assertThat(after.notchCells()).as("the notch does not move").doesNotContain(true);
      double[][] values = after.probes().sample(positionsAndSquares(left), 4);
      assertThat(values[0][0]).isNaN();
      assertThat(values[1][0]).isCloseTo(333, within(1e-9));
    }
  }

  private static void whatMissesTheIceIsRefused() {
    String ice = "x = 0 to 2500, z = -450 to 50 m";
    refused("fracture.notch=[{x=2600,depth=5}]", "notch 1 touches no ice", "x = 2600", ice);
    refused("fracture.region={z=[60,70]}", "fracture.region touches no ice", "z = 60 to 70", ice);
    refused("probe[1].at=[333,51]", "probe \"inside\" at [333, 51] touches no ice", ice);
    refused("geometry.base=-100", "above flotation");
    refused("model.gravity=0", "Nothing holds the ice");
    refused("mesh.crack_size=0.001", "mesh.max_cells");
  }

  private static void adviceNamesWhatWillMislead() {
    with(
        SECTION,
        domain -> {
          assertThat(Advice.warnings(domain)).singleElement().asString().contains("221 kPa", "165");
          assertThat(String.join("\n", Advice.facts(domain.job()))).contains("0.98 MPa m^0.5");
        });
    // The paper gives 2.79, 11.82 and 3520.75 for its Gc.
    with(
        SECTION,
        domain ->
            assertThat(Advice.facts(domain.job()))
                .anyMatch(f -> f.contains("2.79, C2 = 11.8, C3 = 3520.")),
        "fracture.fracture_energy=1");
    warns("boundary.front=slip", "Walls at both ends");
    warns("fracture.notch.from_front=900", "Notch 1 has no vertex in fracture.region");
    warns("mesh.crack_size=50", "too wide and too tough");
    warns("geometry.base=-430", "sink by about 20 m");
  }

  private static void warns(String override, String words) {
    with(SECTION, d -> assertThat(Advice.warnings(d)).anyMatch(w -> w.contains(words)), override);
  }

  private static void refused(String override, String... words) {
    assertThatThrownBy(() -> with(SECTION, domain -> {}, override))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(words);
  }

  private static void with(String job, Consumer<Problem> check, String... overrides) {
    Problem domain = Problem.build(JobFile.parse(job, List.of(overrides)), Ranks.world());
    check.accept(domain);
    domain.mesh().close();
  }

  /** At each node its coordinates, and then their squares. */
  private static double[] positionsAndSquares(Mesh mesh) {
    int dimension = mesh.dimension();
    double[] field = new double[2 * dimension * mesh.nodes().size()];
    for (int node = 0; node < mesh.nodes().size(); node++) {
      for (int axis = 0; axis < dimension; axis++) {
        double position =
            (mesh.initial()[dimension * mesh.nodeEnds()[2 * node] + axis]
                    + mesh.initial()[dimension * mesh.nodeEnds()[2 * node + 1] + axis])
                / 2;
        field[2 * dimension * node + axis] = position;
        field[2 * dimension * node + dimension + axis] = position * position;
      }
    }
    return field;
  }
}
