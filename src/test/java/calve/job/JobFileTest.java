package calve.job;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.damage.ThresholdLaw;
import calve.failure.BadInput;
import calve.fracture.notches.Notch;
import calve.material.Ice;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.conditions.PlainCondition;
import calve.mechanics.conditions.PrescribedMotion;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFileTest {
  static final String SHELF =
      """
      [geometry]
      kind = "slab"
      length = "5 H"
      thickness = 500

      [fracture]
      length_scale = 20
      region = { x = [1730, 1770] }

      [[fracture.notch]]
      x = 1750
      depth = 20

      [time]
      end = "2 years"
      step = "10 days"

      [[probe]]
      name = "front_top"
      at = [2500, "surface"]
      """;

  @TempDir Path folder;

  static Job shelf(String... overrides) {
    return JobFile.parse(SHELF, List.of(overrides));
  }

  @Test
  void fillsInDefaultsInSiUnits() {
    Job job = shelf("boundary.upstream.velocity=[365.25,nan]");
    assertThat(job.dimension()).isEqualTo(2);
    assertThat(job.ice())
        .usingRecursiveComparison()
        .isEqualTo(Ice.of(900, 9.33e9, 0.325, 3, 1.2e-25));
    assertThat(job.time().end()).isEqualTo(63_115_200);
    assertThat(job.time().step()).isEqualTo(864_000);
    assertThat(job.mesh().crackSize()).isEqualTo(10);
    assertThat(job.fracture().orElseThrow().law().fractureEnergy()).isEqualTo(40);
    assertThat(job.text()).contains("length = 2500");
    assertThat(job.warnings()).isEmpty();
    List<BoundaryCondition> faces =
        job.boundaries().resolve(List.of(List.of("upstream"), List.of("front")));
    assertThat(((PrescribedMotion) faces.get(0)).vector()[0])
        .isCloseTo(1 / 86_400.0, withinPercentage(1e-10));
    assertThat(faces.get(1)).isEqualTo(PlainCondition.OCEAN);
  }

  @Test
  void relatesStrengthAndToughnessToEnergies() {
    // With no Poisson effect, psi = s^2 / 2E and K^2 = E (Gc + 2.6 l psi).
    Fracture fracture =
        shelf(
                "ice.poisson_ratio=0",
                "ice.youngs_modulus=1e10",
                "fracture.strength=1e5",
                "fracture.toughness=1e6")
            .fracture()
            .orElseThrow();
    assertThat(((ThresholdLaw) fracture.law()).threshold()).isCloseTo(0.5, withinPercentage(1e-10));
    assertThat(fracture.law().fractureEnergy()).isCloseTo(100 - 26, withinPercentage(1e-10));
  }

  @Test
  void theFilledInJobReadsBackToItself() {
    for (Job job :
        List.of(
            shelf(),
            shelf(
                "fracture.strength=1.234567e5", "time.step=1.37 hours", "probe.name=a \"b\" \\ #c"),
            shelf(
                "geometry.width=1 H",
                "probe.at=[1,2,base]",
                "boundary.front={displacement=[1,nan,0],over=1 day}",
                "fracture.notch[1]={trace=[[0,0],[9,9]],depth=through}"))) {
      assertThat(JobFile.parse(job.text()).text()).isEqualTo(job.text());
    }
  }

  @Test
  void overridesAddChangeAndRemove() {
    Job job =
        shelf(
            "fracture.notch.depth=0.1 H",
            "fracture.notch[1].from_front=100",
            "fracture.notch[1].depth=through",
            "probe=");
    assertThat(job.fracture().orElseThrow().notches())
        .extracting(notch -> notch.value().depth())
        .containsExactly(50.0, Notch.THROUGH);
    assertThat(job.probes()).isEmpty();
    assertThat(shelf("fracture=").fracture()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          thickness = 500   | thikness = 500    | line 4: unknown key geometry.thikness. Did you mean "thickness"?
          thickness = 500   | layers = 5        | did you mean mesh.layers?
          thickness = 500   | thickness = -1    | line 4: geometry.thickness is -1, but must be a number from
          thickness = 500   | thickness = nan   | line 4: geometry.thickness is nan
          thickness = 500   | thickness = 500,5 | decimal point
          thickness = 500   | # nothing         | geometry.thickness is missing
          thickness = 500   | thickness\u00a0= 500 | non-breaking
          [time]            | [times]           | Did you mean "time"?
          step = "10 days"  | step = 10         | line 16: time.step is 10, but must be a duration
          step = "10 days"  | step = 10 days    | in quotes
          step = "10 days"  | step = "1 month"  | weeks or years
          step = "10 days"  | step = "1e-3 s"   | the limit is
          x = 1750          | y = [0, 1]        | applies only in 3D
          [2500, "surface"] | [1, 2, 3]         | This job is 2D.
          [1730, 1770]      | [1770, 1730]      | [low, high]
          """)
  void namesThePlaceAndTheCure(String good, String bad, String message) {
    assertThatThrownBy(() -> JobFile.parse(SHELF.replace(good, bad)))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("job.toml")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ice.density=1100        | cannot float
          ice.glen_exponent=4     | Set ice.rate_factor
          fracture.toughness=1e5  | Make length_scale less than
          boundary.upstrem=fixed  | Did you mean "upstream"?
          boundary.left=fixed     | no face called "left"
          fracture.notch[3].x=1   | the job has 1 of "notch"
          mesh.size               | write table.key=value
          """)
  void refusesABadOverrideByItsOption(String override, String message) {
    assertThatThrownBy(() -> shelf(override))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("--set " + override)
        .hasMessageContaining(message);
  }

  @Test
  void warnsOfOneDensityWithoutTheOther() {
    assertThat(shelf("ice.density=917").warnings())
        .singleElement()
        .asString()
        .contains("ocean.density");
    assertThat(shelf("ice.density=917", "ocean.density=1027").warnings()).isEmpty();
  }

  @Test
  void readsAFileHoweverItWasSaved() throws IOException {
    String saved =
        "# Ekstr\u00f6m\r\n"
            + SHELF
                .replace("\n", " \r\n")
                .replace("\"slab\"", "'Slab'")
                .replace("= 500", "= '500'");
    for (Charset encoding : List.of(UTF_8, UTF_16, Charset.forName("windows-1252"))) {
      Job job =
          JobFile.read(
              Files.writeString(folder.resolve("my.shelf.toml"), saved, encoding), List.of());
      assertThat(job.name()).isEqualTo("my.shelf");
      assertThat(job.text()).isEqualTo(shelf().text());
    }
  }

  @Test
  void aDamagedJobIsReadOrRefusedButNeverCrashes() {
    Random random = new Random(1);
    String letters = "[]{}=\",.#\n -e09H\\'";
    for (int trial = 0; trial < 500; trial++) {
      StringBuilder text = new StringBuilder(SHELF);
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(3), "" + letters.charAt(random.nextInt(letters.length())));
      Throwable failure = catchThrowable(() -> JobFile.parse(text.toString()));
      assertThat(failure == null || failure instanceof BadInput).as(failure + "\n" + text).isTrue();
    }
  }
}
