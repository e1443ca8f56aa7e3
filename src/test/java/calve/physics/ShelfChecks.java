package calve.physics;

import static calve.physics.PhysicsTrial.ICE;
import static calve.physics.PhysicsTrial.POISSON;
import static calve.physics.PhysicsTrial.SEA;
import static calve.physics.PhysicsTrial.YEAR;
import static calve.physics.PhysicsTrial.YOUNG;
import static calve.physics.PhysicsTrial.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.material.Arrhenius;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Floating ice: its temperature, its firn, and what pushes and drives it. */
final class ShelfChecks {
  private static final double H = 300;

  /** The mean stress that stretches a free shelf. */
  private static final double STRETCHING = ICE * H * 0.1 / 2;

  private static final String SHELF =
      """
      geometry = { kind = "slab", length = 15000, thickness = 300 }
      mesh = { size = 300, layers = 8 }
      time = { end = "80 days", step = "10 days" }
      probe = [{ name = "far", at = [600, -100] }, { name = "top", at = [600, "surface"] }]
      """;

  private ShelfChecks() {}

  private static double integral(DoubleUnaryOperator byDepth) {
    return IntStream.range(0, 3000)
            .mapToDouble(i -> byDepth.applyAsDouble((i + 0.5) * H / 3000))
            .sum()
        * H
        / 3000;
  }

  /** Weertman's rate, with the mean hardness of the column. */
  private static double spreading(double stress, DoubleUnaryOperator celsius) {
    double hardness =
        integral(z -> 1 / Math.cbrt(Arrhenius.rateFactor(celsius.applyAsDouble(z)))) / H;
    return Math.pow(stress / 2 / hardness, 3) * YEAR;
  }

  static void temperatureSetsTheSpreading() {
    PhysicsTrial linear = PhysicsTrial.of(SHELF, "ice.temperature={ surface = -20, base = -2 }");
    expect(
        "spreading, -20 to -2 degrees",
        linear.speed(0, 0) / 600,
        spreading(STRETCHING, z -> -20 + 18 * z / H),
        1);
    String file =
        PhysicsTrial.file(".csv", "Temperature (K);Depth (m)\n258,15;0\n248,15;150\n271,15;300\n");
    PhysicsTrial measured = PhysicsTrial.of(SHELF, "ice.temperature=" + file, "ice.enhancement=2");
    expect(
        "spreading, a profile from a file",
        measured.speed(0, 0) / 600,
        2 * spreading(STRETCHING, z -> z < 150 ? -15 - z / 15 : -25 + 23 * (z - 150) / 150),
        1);
  }

  static void backStressSlowsTheSpreading() {
    PhysicsTrial run =
        PhysicsTrial.of(
            SHELF, "ice.temperature=-10", "boundary.front={ back_stress = 1e5, z = [-85, 5] }");
    expect(
        "spreading against melange 90 m thick",
        run.speed(0, 0) / 600,
        spreading(STRETCHING - 1e5 * 90 / H, z -> -10),
        1);
  }

  /**
   * Far from the front the strain is the same at all depths. From a lithostatic start, it takes up
   * the difference between the push of the ice's own pressure and that of the sea.
   */
  static void firnIsLightAndSoft() {
    PhysicsTrial run = PhysicsTrial.of(SHELF, "ice.firn={}", "time.end='0 days'", "mesh.layers=20");
    DoubleUnaryOperator load = z -> 9.81 * (900 * z - 550 * 32.5 * (1 - Math.exp(-z / 32.5)));
    double push = integral(load) - Math.pow(load.applyAsDouble(H), 2) / (2 * SEA);
    double stiffness = integral(z -> YOUNG - (YOUNG - 1.5e9) * Math.exp(-z / 32.5));
    double strain = push * (1 - POISSON * POISSON) / stiffness;
    expect("shelf with firn, elastic strain", run.moved(0, 0) / 600, strain, 1);
    assertThat(run.moved(1, 1)).as("it floats as it is placed").isCloseTo(0, within(0.02));
  }

  /** The tide bends a shelf that is clamped at one end, as a beam on an elastic foundation. */
  static void theTideBendsAClampedShelf() {
    PhysicsTrial run =
        PhysicsTrial.of(
            """
            geometry = { kind = "slab", length = 6000, thickness = 50 }
            mesh = { size = 50, layers = 3 }
            ice.creep = false
            ocean.tide = [{ amplitude = 0.5, period = "12 hours" }]
            boundary.upstream = "fixed"
            time = { end = "3 hours", step = "1 hour" }
            probe = [{ name = "hinge", at = [600, 0] }, { name = "free", at = [4000, 0] }]
            """);
    double rigidity = YOUNG * Math.pow(50, 3) / (12 * (1 - POISSON * POISSON));
    double phase = 600 * Math.pow(SEA / (4 * rigidity), 0.25);
    double bent = 0.5 * (1 - Math.exp(-phase) * (Math.cos(phase) + Math.sin(phase)));
    expect("tidal flexure, 600 m from the hinge", run.moved(0, 1) - run.moved(0, 0, 1), bent, 2);
    expect("tidal flexure, far from it", run.moved(1, 1) - run.moved(0, 1, 1), 0.5, 1);
  }

  private static String grid(DoubleBinaryOperator value) {
    StringBuilder text =
        new StringBuilder(
            """
            ncols 40
            nrows 40
            xllcorner -1000
            yllcorner -1000
            cellsize 100
            NODATA_value -9999
            """);
    for (int cell = 0; cell < 1600; cell++) {
      int row = cell / 40;
      text.append(value.applyAsDouble(-950 + 100 * (cell % 40), 2950 - 100 * row));
      text.append(cell % 40 == 39 ? '\n' : ' ');
    }
    return PhysicsTrial.file(".asc", text.toString());
  }

  private static String drivenSquare(DoubleBinaryOperator vx, DoubleBinaryOperator vy) {
    String job =
        """
        geometry = { kind = "slab", length = 2000, thickness = 100, width = 2000 }
        mesh = { size = 330, layers = 2 }
        time = { end = "2 days", step = "1 day" }
        probe = [{ name = "inside", at = [700, 1200, "surface"] }]
        [boundary]
        upstream = MAP
        front = MAP
        left = MAP
        right = MAP
        """;
    return job.replace(
        "MAP", "{ velocity = { file = %s, y_file = %s } }".formatted(grid(vx), grid(vy)));
  }

  /**
   * A uniform strain rate at the edges is the solution inside. A bulge of the map that the edges do
   * not see is then the misfit.
   */
  static void aMapDrivesTheEdges() {
    PhysicsTrial run =
        PhysicsTrial.of(
            drivenSquare(
                (x, y) -> 300 + 0.004 * x + 0.002 * y + 10 * bulge(x) * bulge(y),
                (x, y) -> -100 - 0.001 * y));
    expect("driven by a map, x speed inside", run.speed(0, 0), 300 + 2.8 + 2.4, 0.05);
    expect("driven by a map, y speed inside", run.speed(0, 1), -101.2, 0.05);
    double misfit = run.last().extras().number("velocity_misfit").orElseThrow();
    expect("driven by a map, misfit", misfit, 10 * 3.0 / 8, 2);
  }

  static void fillUnderADrivenFaceIsRefusedUnlessExtended() {
    String job = drivenSquare((x, y) -> x > 1900 ? -9999 : 300, (x, y) -> 0);
    String[] brief = {"mesh={ size = 700, layers = 2 }", "time.end='1 day'"};
    assertThatThrownBy(() -> PhysicsTrial.of(job, brief))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("has no velocity at x = 2000");
    PhysicsTrial extended = PhysicsTrial.of(job.replace("y_file", "extend = 2, y_file"), brief);
    assertThat(extended.speed(0, 0)).isCloseTo(300, within(0.1));
  }

  static void nothingBreaksNearADrivenEdge() {
    String job =
        drivenSquare((x, y) -> 0.05 * x, (x, y) -> 0)
            + "[fracture]\nlength_scale = 300\nenergy_threshold = 0.3\nregion.x = [0, 2000]\n";
    String[] brief = {"mesh={ size = 700, layers = 2, crack_size = 700 }", "time.end='1 day'"};
    assertThat(PhysicsTrial.of(job, brief).last().energies().fracture()).isPositive();
    assertThat(PhysicsTrial.of(job + "edge_buffer = 1000", brief).last().energies().fracture())
        .isZero();
  }

  private static double bulge(double x) {
    return x < 0 || x > 2000 ? 0 : Math.pow(Math.sin(Math.PI * x / 2000), 2);
  }
}
