package calve.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.material.Arrhenius;
import calve.material.RandomStrength;
import calve.material.Sliding;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LawsTest {
  /** The recommended values of Cuffey and Paterson, which have two digits. */
  @ParameterizedTest
  @CsvSource({"0, 2.4e-24", "-5, 9.3e-25", "-10, 3.5e-25", "-20, 1.2e-25", "-30, 3.7e-26"})
  void theRateFactorIsThatOfTheTables(double celsius, double tabled) {
    assertThat(Arrhenius.rateFactor(celsius)).isCloseTo(tabled, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 4.5})
  void slidingMeetsItsLawAndItsTangent(double exponent) {
    Sliding law = new Sliding(exponent);
    double coefficient = 1e5 / Math.pow(1e-5, 1 / exponent);
    for (double slip = 1e-6; slip < 100; slip *= 10) {
      double[] tractions = new double[3];
      for (int i : new int[] {0, 2, 1}) {
        double near = slip * (1 + 1e-4 * (i - 1));
        law.slip(near, 1e5, 1e-8, coefficient, Double.POSITIVE_INFINITY);
        tractions[i] = law.secant() * near;
      }
      double found = 1e-8 * tractions[1] + 1e5 * Math.pow(tractions[1] / coefficient, exponent);
      assertThat(found).isCloseTo(slip, withinPercentage(1e-6));
      assertThat(law.tangent())
          .isCloseTo((tractions[2] - tractions[0]) / (2e-4 * slip), withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aRandomStrengthHasItsMeanDeviationAndCorrelation(int dimension) {
    RandomStrength field = new RandomStrength(5, 0.3, 40);
    Random places = new Random(1);
    double[][] logs = new double[20_000][];
    for (int i = 0; i < logs.length; i++) {
      double[] point = places.doubles(dimension, -3e6, 3e6).toArray();
      double here = field.at(point);
      point[i % dimension] += 40;
      logs[i] = new double[] {Math.log(here), Math.log(field.at(point))};
    }
    double[][] factors =
        Arrays.stream(logs).map(row -> new double[] {Math.exp(row[0])}).toArray(double[][]::new);
    assertThat(mean(factors, 0)).isCloseTo(1, within(0.01));
    assertThat(Math.sqrt(covariance(factors, 0, 0))).isCloseTo(0.3, within(0.01));
    assertThat(correlation(logs)).isCloseTo(Math.exp(-1), within(0.025));
  }

  @Test
  void neighbouringSeedsGiveUnrelatedFields() {
    RandomStrength first = new RandomStrength(1, 0.3, 1);
    RandomStrength second = new RandomStrength(2, 0.3, 1);
    for (int shift = -2; shift <= 2; shift++) {
      double[][] pairs = new double[4000][];
      for (int i = 0; i < pairs.length; i++) {
        pairs[i] =
            new double[] {
              first.at(new double[] {3.0 * i, 0}), second.at(new double[] {3.0 * i, shift / 2.0})
            };
      }
      assertThat(correlation(pairs)).isCloseTo(0, within(0.06));
    }
  }

  private static double mean(double[][] rows, int column) {
    return Arrays.stream(rows).mapToDouble(row -> row[column]).average().orElseThrow();
  }

  private static double covariance(double[][] rows, int a, int b) {
    double product = Arrays.stream(rows).mapToDouble(row -> row[a] * row[b]).sum() / rows.length;
    return product - mean(rows, a) * mean(rows, b);
  }

  private static double correlation(double[][] pairs) {
    return covariance(pairs, 0, 1) / Math.sqrt(covariance(pairs, 0, 0) * covariance(pairs, 1, 1));
  }
}
