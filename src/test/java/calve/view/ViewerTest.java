package calve.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.mesh.Mesh;
import calve.output.ScriptedRun;
import calve.output.ScriptedRun.Shape;
import calve.parallel.Ranks;
import calve.testing.Launch;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Views of a refined block, 1000 by 400 by 200 m, and of its section. */
class ViewerTest {
  @Test
  void viewsAreRightOnOneAndThreeRanks() {
    check(Ranks.world());
    Launch.succeed(3, ViewerTest.class);
  }

  public static void main(String[] arguments) {
    Launch.asRank(ViewerTest::check);
  }

  private static void check(Ranks ranks) {
    try (Mesh block = ScriptedRun.mesh(Shape.BLOCK, ranks);
        Mesh section = ScriptedRun.mesh(Shape.SECTION, ranks)) {
      coversEachPlaneOnce(block);
      findsTheCrack(block);
      keepsAThinCrackWhenThinned(section);
    }
  }

  private static void coversEachPlaneOnce(Mesh block) {
    double[] linear = new double[block.vertices().size()];
    double[] at = block.initial();
    Arrays.setAll(linear, v -> at[3 * v] + 2 * at[3 * v + 1] + 3 * at[3 * v + 2]);
    Viewer viewer =
        new Viewer(
            block, at, linear, Arrays.stream(linear).map(v -> -v).toArray(), 100_000, Bounds.ALL);
    double east = ScriptedRun.EASTING;
    View along = viewer.ice(new Plane(Plane.Kind.ALONG, 137));
    View onVertices = viewer.ice(new Plane(Plane.Kind.ACROSS, east + 600));
    View surface = viewer.ice(Plane.SURFACE);
    View base = viewer.ice(Plane.BASE);
    View outline = viewer.outline(along.plane());
    if (!block.ranks().isRoot()) {
      assertThat(along.points()).isEmpty();
      return;
    }
    requirePlane(along, 1000 * 200, 2 * 137 - east, 1, 3);
    requirePlane(onVertices, 400 * 200, 600, 2, 3);
    requirePlane(surface, 1000 * 400, 3 * 20 - east, 1, 2);
    requirePlane(base, 1000 * 400, 3 * -180 - east, 1, 2);
    assertThat(Arrays.stream(outline.values()).distinct()).hasSize(4);
  }

  private static void requirePlane(View view, double area, double constant, int right, int up) {
    assertThat(view.thinned()).isFalse();
    assertThat(area(view)).isCloseTo(area, withinPercentage(1e-3));
    for (int point = 0; point < view.pointCount(); point++) {
      assertThat(view.value(point))
          .isCloseTo(constant + right * view.right(point) + up * view.up(point), within(1e-3));
      assertThat(view.secondValue(point)).isCloseTo(-view.value(point), within(1e-3));
    }
  }

  private static void findsTheCrack(Mesh block) {
    double[] weights = new double[block.cellCount()];
    assertThat(Sections.through(block, Plane.Kind.ALONG, weights).at()).isCloseTo(200, within(0.1));
    Arrays.fill(weights, 1);
    for (int at = 0; at < block.cellVertices().length; at++) {
      double x = block.initial()[3 * block.cellVertices()[at]];
      double y = block.initial()[3 * block.cellVertices()[at] + 1];
      weights[at / 4] *= 600 <= x && x <= 650 && y <= 100 ? 1 : 0;
    }
    assertThat(Sections.through(block, Plane.Kind.ALONG, weights).at()).isBetween(0.0, 100.0);
    assertThat(Sections.through(block, Plane.Kind.ACROSS, weights).at() - ScriptedRun.EASTING)
        .isBetween(600.0, 650.0);
  }

  private static void keepsAThinCrackWhenThinned(Mesh section) {
    double[] damage = new double[section.vertices().size()];
    Arrays.setAll(damage, v -> section.initial()[2 * v] == 600 ? 1 : 0);
    View view =
        new Viewer(section, section.initial(), damage, damage, 60, Bounds.ALL)
            .ice(new Plane(Plane.Kind.ALONG, 0));
    assertThat(section.globalCellCount()).isGreaterThan(200);
    assertThat(view.thinned()).isTrue();
    if (section.ranks().isRoot()) {
      assertThat(view.elementCount()).isBetween(20, 60);
      assertThat(area(view)).isCloseTo(1000 * 200, withinPercentage(10));
      assertThat(Arrays.stream(view.corners()).filter(point -> view.value(point) == 1))
          .isNotEmpty()
          .allMatch(point -> Math.abs(view.right(point) - 600) < 50);
    }
  }

  private static double area(View view) {
    return IntStream.range(0, view.elementCount()).mapToDouble(e -> Math.abs(view.area(e))).sum();
  }
}
