package calve.physics;

import static calve.physics.PhysicsTrial.ICE;
import static calve.physics.PhysicsTrial.SEA;
import static calve.physics.PhysicsTrial.YEAR;
import static calve.physics.PhysicsTrial.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

/** Ice on a bed, and between walls. */
final class GroundChecks {
  private static final double SLOPE = 0.1;
  private static final double COSINE = 1 / Math.hypot(1, SLOPE);
  private static final double ACROSS = 100 * COSINE;
  private static final double DRIVING = ICE * ACROSS * SLOPE * COSINE;
  private static final double RATE_FACTOR = 1e-24;

  private static final String BLOCK =
      """
      geometry = { kind = "slab", length = 400, thickness = 100, base = -80 }
      mesh = { size = 100, layers = 3 }
      time = { end = "2 days", step = "1 day" }
      boundary.upstream = { velocity = [100, nan] }
      boundary.base = { friction = "coulomb", coefficient = 0.3 }
      """;

  private GroundChecks() {}

  /** A slab of 120 thicknesses, whose cliffs are propped by the mean pressure of an endless one. */
  private static PhysicsTrial inclined(String base) {
    String profile = PhysicsTrial.file(".csv", "x,surface,base\n0,1400,1300\n12000,200,100\n");
    double prop = ICE * ACROSS * COSINE / 2;
    return PhysicsTrial.of(
        """
        geometry = { kind = "flowline", file = %s }
        mesh = { size = 200, layers = 4 }
        ice.rate_factor = %s
        boundary = { upstream = { back_stress = %s }, front = { back_stress = %s }, base = %s }
        time = { end = "60 days", step = "20 days" }
        probe = [{ name = "top", at = [6000, "surface"] }, { name = "sole", at = [6000, "base"] }]
        """
            .formatted(profile, RATE_FACTOR, prop, prop, base));
  }

  static void aFrozenSlabShears() {
    PhysicsTrial run = inclined("\"fixed\"");
    double shear = RATE_FACTOR / 2 * Math.pow(DRIVING, 3) * ACROSS * YEAR;
    expect("frozen slab, surface speed", run.speed(0, 0) / COSINE, shear, 1);
  }

  static void aSlabSlidesByWeertmansLaw() {
    double sliding = Math.pow(DRIVING / 1e7, 3) * YEAR;
    for (boolean lifts : new boolean[] {true, false}) {
      PhysicsTrial run =
          inclined("{ friction = \"weertman\", coefficient = 1e7, lift_off = " + lifts + " }");
      expect("sliding slab, basal speed", run.speed(1, 0) / COSINE, sliding, 1);
      assertThat(run.speed(1, 1) / run.speed(1, 0)).isCloseTo(-SLOPE, within(1e-3));
      assertThat(run.force("base", 1)).isCloseTo(ICE * 100 * 12_000, withinPercentage(0.1));
    }
  }

  static void coulombsDragFollowsTheEffectivePressure() {
    double weight = (ICE * 100 - SEA * 80) * 400;
    PhysicsTrial run = PhysicsTrial.of(BLOCK);
    expect("pushed block, Coulomb drag", -run.force("base", 0), 0.3 * weight, 1);
    PhysicsTrial capped =
        PhysicsTrial.of(
            BLOCK,
            "boundary.base={ friction = 'weertman', coefficient = 1e8, coulomb_limit = 0.2 }");
    expect("pushed block, Weertman at its limit", -capped.force("base", 0), 0.2 * weight, 1);
  }

  static void frictionActsIn3d() {
    String solid =
        BLOCK.replace("base = -80", "base = -80, width = 200").replace("100, nan", "100, nan, nan");
    double weight = (ICE * 100 - SEA * 80) * 400 * 200;
    expect(
        "pushed block in 3D, Coulomb drag",
        -PhysicsTrial.of(solid).force("base", 0),
        0.3 * weight,
        1);
    PhysicsTrial walled =
        PhysicsTrial.of(
            solid,
            "boundary.base='slip'",
            "boundary.left={ friction = 'weertman', coefficient = 1e6, lift_off = false }");
    double drag = 1e6 * Math.cbrt(100 / YEAR) * 400 * 100;
    expect("pushed block in 3D, drag of a wall", -walled.force("left", 0), drag, 1);
  }

  /** The slab is 0.5 m short of floating, so a tide of 2 m lifts it by 1.5 m and sets it down. */
  static void theTideLiftsIceOffItsBed() {
    PhysicsTrial run =
        PhysicsTrial.of(
            """
            geometry = { kind = "slab", length = 4000, thickness = 100, base = -89.5 }
            mesh = { size = 100, layers = 3 }
            ice.creep = false
            ocean.tide = { amplitude = 2, period = "12 hours" }
            boundary.base = { friction = "weertman", coefficient = 1e6 }
            time = { end = "9 hours", step = "1 hour" }
            probe = [{ name = "sole", at = [1000, "base"] }]
            """);
    expect("grounded slab, lift at high tide", run.moved(3, 0, 1), 1.5, 1);
    assertThat(run.moved(0, 1)).isCloseTo(0, within(1e-3));
    expect("grounded slab, load at low tide", run.force("base", 1), SEA * 2.5 * 4000, 1);
  }

  /** Ice that is pushed over a bump stays on it, where a flat bed's normal would lose it. */
  static void iceFollowsACurvedBed() {
    StringBuilder table = new StringBuilder("x,surface,bed\n");
    for (int x = 0; x <= 4000; x += 50) {
      table.append(x + ",200," + (100 + 2 * Math.sin(2 * Math.PI * x / 1000)) + "\n");
    }
    PhysicsTrial run =
        PhysicsTrial.of(
            """
            geometry = { kind = "flowline", file = %s, window = { x = [0, 3000] } }
            mesh = { size = 50, layers = 3 }
            ice.rate_factor = 1e-24
            boundary.upstream = { velocity = [1000, nan] }
            boundary.front = { back_stress = 4.4e5 }
            boundary.base = { friction = "weertman", coefficient = 1e5 }
            time = { end = "90 days", step = "6 days" }
            probe = [{ name = "sole", at = [1000, "base"] }]
            """
                .formatted(PhysicsTrial.file(".csv", table.toString())));
    assertThat(run.moved(0, 0)).isBetween(200.0, 260.0);
    double bed = 2 * Math.sin(2 * Math.PI * run.moved(0, 0) / 1000);
    expect("ice pushed up a bump, rise", run.moved(0, 1), bed, 3);
  }

  /** With a front that is propped, the whole push goes into the walls. */
  static void wallsDragOnASection() {
    double prop = ICE * 100 * 0.1 / 2;
    PhysicsTrial run =
        PhysicsTrial.of(
            """
            geometry = { kind = "slab", length = 500, thickness = 100 }
            mesh = { size = 100, layers = 3 }
            wall_drag.width = 20000
            boundary = { upstream = { velocity = [10, nan] }, front = { back_stress = %s } }
            time = { end = "400 days", step = "50 days" }
            """
                .formatted(prop));
    double wall = Math.cbrt(5 * 10 / YEAR / (1.2e-25 * 20_000));
    double drag = run.force("upstream", 0) - prop * 100;
    expect("wall drag", drag, 2 * wall / 20_000 * 500 * 100, 1);
  }
}
