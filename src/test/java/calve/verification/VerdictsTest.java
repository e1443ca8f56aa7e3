package calve.verification;

import static org.assertj.core.api.Assertions.assertThat;

import calve.parallel.Ranks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.5 | known miss                         | true  | 0 met, 0 missed, 1 known miss.
          1.6 | CHANGED from the known miss of 1.5 | false | 0 met, 1 missed.
          1   | CHANGED from the known miss of 1.5 | false | 0 met, 1 missed.
          NaN | CHANGED from the known miss of 1.5 | false | 0 met, 1 missed.
          """)
  void aKnownMissShowsItsReferenceAndPassesOnlyWhileUnchanged(
      double measured, String verdict, boolean healthy, String total) {
    List<String> lines = new ArrayList<>();
    Verdicts sheet = new Verdicts(Path.of(""), true, Ranks.world(), lines::add);
    sheet.within("order", 1, 0.2, measured, new KnownMiss(1.5, 0.01));
    assertThat(lines).singleElement().asString().contains("1 +- 0.2").endsWith(verdict);
    assertThat(sheet.isHealthy()).isEqualTo(healthy);
    assertThat(sheet.total()).isEqualTo(total);
  }
}
