package calve.physics;

import static calve.physics.PhysicsTrial.POISSON;
import static calve.physics.PhysicsTrial.YEAR;
import static calve.physics.PhysicsTrial.YOUNG;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.job.JobFile;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A weightless block in plane strain, pulled by a traction. */
class TractionTest {
  private static final String BLOCK =
      """
      geometry = { kind = "slab", length = 100, thickness = 50, base = 0 }
      mesh = { size = 50, layers = 2 }
      model.gravity = 0
      ice = { rheology = "linear", viscosity = 1e14 }
      boundary = { base = "slip", front = { traction = [1e5, nan] } }
      time = { end = "3 days", step = "6 hours" }
      probe = { name = "end", at = [100, 50] }
      """;

  @Test
  void aLinearMaxwellSolidStretchesAtOnceAndThenCreepsSteadily() {
    PhysicsTrial run = PhysicsTrial.of(BLOCK);
    PhysicsTrial.expect(
        "traction: elastic stretch",
        run.moved(0, 0, 0),
        100 * 1e5 * (1 - POISSON * POISSON) / YOUNG,
        0.01);
    PhysicsTrial.expect("traction: speed", run.speed(0, 0), 100 * 1e5 / 4e14 * YEAR, 0.1);
    PhysicsTrial.expect("traction: reaction", run.force("upstream", 0), -1e5 * 50, 0.1);
  }

  @Test
  void theKeysOfAnotherRheologyAreRefused() {
    assertThatThrownBy(() -> JobFile.parse(BLOCK, List.of("ice.rate_factor=1e-25")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("ice.rate_factor applies only to ice.rheology = \"glen\"");
  }
}
