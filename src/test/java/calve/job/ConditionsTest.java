package calve.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.failure.BadInput;
import calve.material.MaxwellGlen;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConditionsTest {
  private static final String SHELF =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500 }
      time = { end = "1 day", step = "1 day" }
      fracture = { length_scale = 20, notch = [{ x = 1000, depth = "through" }] }
      """;

  private static Job shelf(String... overrides) {
    return JobFile.parse(SHELF, List.of(overrides));
  }

  private static Job withProfile(Path folder, String text) throws IOException {
    Path file = Files.writeString(folder.resolve("borehole.csv"), text);
    return shelf("ice.temperature='" + file + "'");
  }

  @Test
  void oneTemperatureIsOneRateFactorInEitherFormulation() {
    Job job = shelf("ice.temperature=-10", "ice.enhancement=2", "model.formulation=four-field");
    assertThat(job.ice().rheology().powerLaw().rateFactor())
        .isCloseTo(7e-25, withinPercentage(1e-9));
    assertThat(((MaxwellGlen) job.ice().rheology()).temperature()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,-20.5\n100,-22\n500,-2\n",
        "Borehole AM01\r\n\r\nDepth (m);Temperature (°C)\r\n0;-20,5\r\n100;-22\r\n500;-2\r\n",
        "\ufeffT_degC\tsensor\tDEPTH_M\n-2\ta\t500\n-22\tb\t100\n-20.5\tc\t0\n",
        "# depth temp\n0 -20.5\n# a note\n100 -22\n500 -2"
      })
  void aProfileReadsAlikeHoweverItIsSaved(String text, @TempDir Path folder) throws IOException {
    assertThat(withProfile(folder, text).text())
        .isEqualTo(shelf("ice.temperature=[[0, -20.5], [100, -22], [500, -2]]").text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          depth,temperature/0,-20/1,-2          | relative_depth
          z,temperature/0,-20/100,-2            | name one column "depth"
          depth (ft),temperature/0,-20/900,-2   | give depths in metres
          depth,temperature/ft,/0,-20/900,-2    | line 2: "ft" is no number
          depth,temperature/0,-20/-100,-2       | line 3: the depth is negative
          depth,temperature/0,-20/50,cold/100,-2| line 3: "cold" is no number
          depth,temperature/0,-20/50,-150       | is no temperature of ice
          depth,temperature/#REF!,-20/50,-2     | line 2: "#REF!" is no number
          depth,temperature/9,-20/9,-2          | already has another
          depth,temperature                     | no rows of numbers
          """)
  void anUnclearProfileIsRefused(String rows, String message, @TempDir Path folder) {
    assertThatThrownBy(() -> withProfile(folder, rows.replace('/', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("borehole.csv")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ice.temperature=263                                                   | from -100 to 0
          ice={ temperature = -5, rate_factor = 1e-24 }                         | together with
          ice={ temperature = -5, glen_exponent = 4 }                           | n = 3 only
          ice.temperature="none.csv"                                            | there is no file
          ice.firn.density=950                                                  | above that of solid
          boundary.base.friction=weertman                                       | coefficient is missing
          boundary.base={ friction = "coulomb", coefficient = 1, exponent = 3 } | only to Weertman
          boundary.front={ back_stress = 1, coefficient = 1 }                   | only to friction
          boundary.upstream.velocity={ file = "v.nc" }                          | no place on one
          wall_drag.width=[[5, 100], [1, 100]]                                  | in rising x
          meltwater={ fill = 0.5, depth = 3 }                                   | together with
          fracture.edge_buffer=100                                              | a velocity map
          fracture.notch={ x = 9, depth = 9, melange_pressure = 1 }             | only to a rift
          """)
  void refusesWhatCannotBeMeant(String override, String message) {
    assertThatThrownBy(() -> shelf(override))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ice.temperature={ surface = -20, base = -2 }                         | ice.temperature
          ice.firn={}                                                          | ice.firn
          ocean.tide.amplitude=1                                               | ocean.tide
          meltwater.fill=0.5                                                   | meltwater
          wall_drag.width=5000                                                 | wall_drag
          boundary.base={ friction = "coulomb", coefficient = 1 }              | friction
          boundary.base.melt=1                                                 | melt
          boundary.surface.accumulation=1                                      | accumulation
          boundary.front.back_stress=1                                         | back_stress
          fracture.random_strength={ deviation = 0.1, correlation_length = 9 } | random_strength
          fracture.notch={ x = 9, depth = "through", melange_pressure = 1 }    | melange_pressure
          """)
  void eachIsWrittenBackAndRefusedByNameForFourFields(String override, String name) {
    String text = shelf(override).text();
    assertThat(text).contains(name.replace("ice.temp", "temp"));
    assertThat(JobFile.parse(text).text()).isEqualTo(text);
    assertThatThrownBy(() -> shelf(override, "model.formulation=four-field"))
        .hasMessageContaining(name)
        .hasMessageContaining("needs model.formulation = \"pointwise\"");
  }

  @Test
  void warnsOfStepsThatMissTheTide() {
    assertThat(shelf("ocean.tide.amplitude=1").warnings()).anyMatch(w -> w.contains("1.035 hours"));
    assertThat(shelf("ocean.tide.amplitude=1", "time.step=1 hour").warnings()).isEmpty();
  }
}
