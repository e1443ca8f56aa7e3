package calve.mechanics.pointwise;

import static org.assertj.core.api.Assertions.assertThat;

import calve.damage.DamageLaw;
import calve.job.Features;
import calve.job.JobFile;
import calve.param.Plugin;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every registered law and force must have a sample here, and a tangent that is its slope. */
class RegisteredFeaturesTest {
  private static final String JOB =
      """
      geometry = { kind = "slab", length = 800, thickness = 300 }
      mesh = { size = 200, layers = 3 }
      time.end = "10 days"
      """;

  /** Overrides of the job, by the word of the feature that they use. */
  private static final Map<String, List<String>> SAMPLES =
      Map.of(
          "glen",
          List.of("ice.temperature={surface=-25, base=-3}", "ice.firn={}"),
          "linear",
          List.of("ice.rheology=linear", "ice.viscosity=1e14"),
          "velocity",
          List.of("boundary.upstream={velocity=[300, nan]}"),
          "displacement",
          List.of("boundary.front={displacement=[0.1, nan]}"),
          "back_stress",
          List.of("boundary.front={back_stress=1e5, z=[-100, 0]}"),
          "friction",
          List.of(
              "geometry.base=-100",
              "geometry.width=400",
              "boundary.base={friction=weertman, coefficient=1e7}"),
          "traction",
          List.of("boundary.surface={traction=[1e4, -1e4]}"),
          "wall_drag",
          List.of("wall_drag.width=600"),
          "ice_rise",
          List.of("ice_rise={centre=[400], radius=250, drag=1e11}"));

  static Stream<String> words() {
    return Stream.of(
            Features.RHEOLOGIES.plugins(), Features.FACE_CONDITIONS.plugins(), Features.BODY_FORCES)
        .flatMap(List::stream)
        .map(Plugin::word);
  }

  @ParameterizedTest
  @MethodSource("words")
  void itsTangentIsTheSlopeOfItsResidual(String word) {
    assertThat(SAMPLES).containsKey(word);
    assertThat(
            TangentChecks.slopeError(JobFile.parse(JOB, Objects.requireNonNull(SAMPLES.get(word)))))
        .isLessThan(1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"geometry.length=800", "geometry.width=400"})
  void soIsThatOfContact(String shape) {
    assertThat(
            TangentChecks.slopeError(
                JobFile.parse(JOB, List.of(shape, "fracture={length_scale=100, contact=true}"))))
        .isLessThan(1e-5);
  }

  static Stream<String> damageLaws() {
    return Features.DAMAGE_LAWS.plugins().stream().map(Plugin::word);
  }

  @ParameterizedTest
  @MethodSource("damageLaws")
  void aDamageLawFallsFromWholeToBroken(String word) {
    DamageLaw law =
        JobFile.parse(
                JOB,
                List.of("fracture.length_scale=10", "geometry.width=400", "fracture.law=" + word))
            .fracture()
            .orElseThrow()
            .law();
    assertThat(law.degradation(0)).isEqualTo(1);
    assertThat(law.degradation(1)).isStrictlyBetween(0.0, 1e-5);
    assertThat(
            IntStream.rangeClosed(0, 100).mapToDouble(i -> -law.degradation(i / 100.0)).toArray())
        .isSorted();
  }
}
