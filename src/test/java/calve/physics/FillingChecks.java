package calve.physics;

import static calve.physics.PhysicsTrial.GRAVITY;
import static calve.physics.PhysicsTrial.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.simulation.Status;

/** Meltwater and melange. */
final class FillingChecks {
  private static final double H = 125;

  /** The slab of Clayton and others. */
  private static final String CREVASSE =
      """
      geometry = { kind = "slab", length = 500, thickness = 125, base = -62.5 }
      mesh = { size = 25, layers = 8 }
      boundary.base = "slip"
      ice = { density = 917, youngs_modulus = 9.5e9, poisson_ratio = 0.35, creep = false }
      ocean = { density = 1020, in_cracks = false }
      model.start = "unloaded"
      time.end = "0 days"
      [fracture]
      length_scale = 1.25
      energy_threshold = 0.157
      region = { x = [248.75, 251.25] }
      notch = [{ x = 250, depth = 2.5 }]
      """;

  private FillingChecks() {}

  static void meltwaterDeepensACrevasse() {
    assertThat(arrestDepth(0)).as("the published dry depth").isCloseTo(0.378, within(0.005));
    PhysicsTrial quarter = PhysicsTrial.of(CREVASSE, "meltwater.fill=0.25");
    expect(
        "crevasse a quarter full, depth",
        quarter.last().cracks().depth() / H,
        arrestDepth(0.25),
        5);
    PhysicsTrial full = PhysicsTrial.of(CREVASSE, "meltwater.fill=0.6", "mesh.crack_size=1.25");
    assertThat(full.status()).isEqualTo(Status.CALVED);
  }

  /** Of a notch that does not grow, for comparing ranks. */
  static double openingOfAFullCrevasse() {
    PhysicsTrial run =
        PhysicsTrial.of(
            CREVASSE,
            "fracture={ length_scale = 10, energy_threshold = 1000, region.x = [240, 260] }",
            "fracture.notch={ x = 250, depth = 80 }",
            "meltwater.depth=5",
            "probe={ name = 'front', at = [500, 'surface'] }");
    return run.moved(0, 0);
  }

  /** In thicknesses: where the stress intensity falls to a toughness of 0.1 MPa m^0.5. */
  static double arrestDepth(double fill) {
    double depth = 0.05 * H;
    while (depth < 0.998 * H && intensity(depth, fill) > 1e5) {
      depth += 0.001 * H;
    }
    return depth / H;
  }

  /** By the weight function of a strip with a crack in each edge, as a slipping base mirrors it. */
  private static double intensity(double depth, double fill) {
    double angle = Math.PI * depth / (2 * H);
    double shape = (1 - Math.sin(angle)) * (2 + Math.sin(angle)) / 2;
    double sum = 0;
    for (int i = 0; i < 200; i++) {
      double turn = (i + 0.5) / 200 * Math.PI / 2;
      double z = depth * Math.sin(turn);
      double ratio = Math.cos(angle) / Math.cos(Math.PI * z / (2 * H));
      double weight =
          Math.sqrt(2 / H * Math.tan(angle) / (1 - ratio * ratio))
              * (1 + 0.3 * (1 - Math.pow(z / depth, 1.25)) * shape);
      double stress =
          0.35 / 0.65 * 917 * (H / 2 - z)
              - 1020 * H / 8
              + 1000 * Math.max(0, z - (1 - fill) * depth);
      sum += weight * GRAVITY * stress * depth * Math.cos(turn) * Math.PI / 400;
    }
    return sum;
  }

  /** A rift between two walls: the melange's push on its sides reaches the far wall. */
  static void melangePushesOnTheSidesOfARift() {
    String job =
        """
        geometry = { kind = "slab", length = 1000, thickness = 100 }
        mesh = { size = 50, layers = 5 }
        boundary.front = "slip"
        time.end = "0 days"
        [fracture]
        length_scale = 10
        energy_threshold = 100
        region = { x = [490, 510] }
        notch = [{ x = 500, depth = "through", melange_pressure = 0 }]
        """;
    double water = PhysicsTrial.of(job).force("upstream", 0);
    double filled =
        PhysicsTrial.of(job.replace("pressure = 0", "pressure = 3e4")).force("upstream", 0);
    expect("rift with melange, added push", filled - water, 3e4 * 100, 2);
  }
}
