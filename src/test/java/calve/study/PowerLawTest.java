package calve.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.study.PowerLaw.Point;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PowerLawTest {
  @Test
  void givesStudentsInterval() {
    // The logarithms are (-1, 0), (0, 3) and (1, 4): residuals -1/3, 2/3 and -1/3. Tables give
    // t = 12.706 for one degree of freedom.
    PowerLaw law =
        PowerLaw.fit(
                List.of(
                    new Point(1 / Math.E, 1),
                    new Point(1, Math.exp(3)),
                    new Point(Math.E, Math.exp(4))))
            .orElseThrow();
    assertThat(law.exponent()).isCloseTo(2, within(1e-12));
    assertThat(law.at(1)).isCloseTo(Math.exp(7.0 / 3), within(1e-9));
    assertThat(law.exponentError()).isCloseTo(12.706 / Math.sqrt(3), within(1e-3));
    assertThat(law.logValueError()).isCloseTo(12.706 * Math.sqrt(2) / 3, within(1e-3));
  }

  @Test
  void theIntervalsHoldTheTruthNineteenTimesInTwenty() {
    Random random = new Random(1);
    int exponents = 0;
    int values = 0;
    for (int trial = 0; trial < 2000; trial++) {
      List<Point> points =
          DoubleStream.of(100, 200, 300, 450, 600)
              .mapToObj(h -> new Point(h, Math.pow(h, -3) * Math.exp(0.2 * random.nextGaussian())))
              .toList();
      PowerLaw law = PowerLaw.fit(points).orElseThrow();
      exponents += Math.abs(law.exponent() + 3) < law.exponentError() ? 1 : 0;
      double miss = Math.abs(Math.log(law.at(600) / Math.pow(600, -3)));
      values += miss < Math.log(law.factorAt(600)) ? 1 : 0;
    }
    // Three standard deviations of the count are 29.
    assertThat(exponents).isCloseTo(1900, within(29));
    assertThat(values).isCloseTo(1900, within(29));
  }

  @Test
  void seedsAtOneValueCountAsOnePoint() {
    assertThat(PowerLaw.fit(List.of(new Point(2, 1), new Point(2, 4)))).isEmpty();
    PowerLaw law =
        PowerLaw.fit(List.of(new Point(2, 1), new Point(2, 4), new Point(4, 8))).orElseThrow();
    assertThat(law.exponent()).isCloseTo(2, within(1e-12));
    assertThat(law.exponentError()).isNaN();
  }
}
