package calve.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.damage.ThresholdLaw;
import calve.failure.BadInput;
import calve.material.DrivingForce;
import calve.mechanics.Model;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelKeysTest {
  private static final String FOUR_FIELD =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500 }
      model = { formulation = "four-field" }
      fracture = { length_scale = 20 }
      time = { end = "0 days" }
      """;

  @Test
  void theFourFieldDefaultsAreThePapersWhereThoseHold() {
    assertThat(job().model().start()).isEqualTo(Model.Start.UNLOADED);
    assertThat(force()).isEqualTo(DrivingForce.DEVIATORIC);
    assertThat(force("geometry.width=500")).isEqualTo(DrivingForce.SPECTRAL);
    assertThat(force("model.start=lithostatic")).isEqualTo(DrivingForce.SPECTRAL);
    assertThat(force("fracture.driving_force=opening")).isEqualTo(DrivingForce.OPENING);
    assertThat(force("model.formulation=pointwise")).isEqualTo(DrivingForce.OPENING);
  }

  @Test
  void theEnergySplitNeedsFourFields() {
    assertThat(job("model.stress_split=energy").model().split())
        .isEqualTo(Model.StressSplit.ENERGY);
    assertThatThrownBy(() -> job("model.stress_split=energy", "model.formulation=pointwise"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("four-field formulation only");
  }

  @Test
  void aFaceMayMoveOnlyIceThatDoesNotCreep() {
    String pulled = "boundary.front={ velocity = [10, nan] }";
    assertThatThrownBy(() -> job(pulled))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("boundary.front moves the ice");
    assertThat(job(pulled, "ice.creep=false").ice().creeps()).isFalse();
    assertThat(job("boundary.front={ velocity = [0, nan] }").model().isFourField()).isTrue();
  }

  private static DrivingForce force(String... overrides) {
    return ((ThresholdLaw) job(overrides).fracture().orElseThrow().law()).drivingForce();
  }

  private static Job job(String... overrides) {
    return JobFile.parse(FOUR_FIELD, List.of(overrides));
  }
}
