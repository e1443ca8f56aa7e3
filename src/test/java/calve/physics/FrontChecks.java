package calve.physics;

import static calve.physics.PhysicsTrial.ICE;
import static calve.physics.PhysicsTrial.POISSON;
import static calve.physics.PhysicsTrial.SEA;
import static calve.physics.PhysicsTrial.YOUNG;
import static calve.physics.PhysicsTrial.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

/** The shape of the ice: feet, undercuts, melt and snow. */
final class FrontChecks {
  private static final double H = 50;
  private static final double RIGIDITY = YOUNG * H * H * H / (12 * (1 - POISSON * POISSON));
  private static final double WAVENUMBER = Math.pow(SEA / (4 * RIGIDITY), 0.25);

  private static final String BEAM =
      """
      geometry = { kind = "slab", length = 4000, thickness = 50 }
      mesh = { size = 25, layers = 4 }
      time.end = "0 days"
      probe = [{ name = "cliff", at = [4000, "surface"] }]
      """;

  private static final String SHELF =
      """
      geometry = { kind = "slab", length = 3000, thickness = 200 }
      mesh = { size = 150, layers = 5 }
      ice.creep = false
      time = { end = "1 year", step = "0.25 years" }
      probe = [{ name = "top", at = [600, "surface"] }]
      """;

  private FrontChecks() {}

  /** The rise of a floating beam's end under an upward force that acts this far beyond it. */
  private static double rise(double force, double arm) {
    return 2 * force * WAVENUMBER * (1 + WAVENUMBER * arm) / SEA;
  }

  /** The footloose beam: the foot's buoyancy lifts the cliff, and bends the ice behind it. */
  static void aFootLiftsTheFront() {
    double plain = PhysicsTrial.of(BEAM).moved(0, 1);
    PhysicsTrial foot =
        PhysicsTrial.of(BEAM, "geometry.length=4020", "geometry.foot={ length = 20, depth = 10 }");
    double force = (SEA - ICE) * 20 * 35;
    expect("foot, rise of the cliff", foot.moved(0, 1) - plain, rise(force, 10), 2);
  }

  /** An overhang weighs a flowline's front down, and its wet roof adds to what floats it. */
  static void anUndercutLowersTheFront() {
    double plain = PhysicsTrial.of(BEAM).moved(0, 1);
    String line = PhysicsTrial.file(".csv", "x,thickness\n0,50\n4010,50\n");
    PhysicsTrial cut =
        PhysicsTrial.of(
            BEAM,
            "geometry={ kind = 'flowline', file = "
                + line
                + ", undercut = { length = 10, depth = 15 } }");
    double force = -(ICE * 20 - SEA * 15) * 10;
    double afloat = 1 + 2 * WAVENUMBER * 10;
    expect("undercut, fall of the front", cut.moved(0, 1) - plain, rise(force, 5) / afloat, 2);
  }

  /** The shelf floats anew as it thins; the last step's thinning has yet to be felt. */
  static void meltAndSnowMoveTheFaces() {
    PhysicsTrial run =
        PhysicsTrial.of(
            SHELF,
            "boundary.base={ melt = 8 }",
            "boundary.surface={ accumulation = [[0, 2], [3000, 2]] }");
    expect("melted volume", number(run, "melted_volume"), 8 * 3000, 0.1);
    expect("accumulated volume", number(run, "accumulated_volume"), 2 * 3000, 0.1);
    assertThat(number(run, "current_volume")).isCloseTo(194 * 3000, within(60.0));
    assertThat(number(run, "budget_error")).isCloseTo(0, within(1e-4));
    double sinking = 0.75 * (0.1 * 8 + 0.9 * 2);
    expect("thinning shelf, sinking", run.moved(0, 0, 1) - run.moved(0, 1), sinking, 1);
  }

  /** A front melts below the waterline only, and slides along the walls beside it. */
  static void aFrontMeltsUnderWater() {
    PhysicsTrial run =
        PhysicsTrial.of(
            SHELF.replace("[600,", "[600, 0,"),
            "geometry={ kind = 'slab', length = 900, thickness = 200, width = 300, base = -150 }",
            "boundary={ base = 'slip', front = { melt = 20 } }");
    expect("front in 3D, melted volume", number(run, "melted_volume"), 20 * 150 * 300, 0.5);
    assertThat(number(run, "budget_error")).isCloseTo(0, within(1e-4));
  }

  private static double number(PhysicsTrial run, String name) {
    return run.last().extras().number(name).orElseThrow();
  }
}
