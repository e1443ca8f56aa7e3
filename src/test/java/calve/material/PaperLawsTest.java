package calve.material;

import static calve.material.Tensors.SIZE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** The laws that only the four-field formulation uses, against closed forms and differences. */
class PaperLawsTest {
  private static final Ice ICE = Ice.of(900, 9.33e9, 0.325, 3, 1.2e-25);
  private static final double MU = ICE.shearModulus();
  private static final double DAY = 86_400;

  private final Random random = new Random(1);
  private final Compression compression = new Compression(ICE);
  private final double[] tangent = new double[Compression.TANGENT];

  @Test
  void compressionHasItsClosedFormInShearAndInAnOpeningCrack() {
    assertThat(energy(new double[] {0, 0, 0, 0, 0, 1})).isCloseTo(MU, withinPercentage(1e-10));
    // Two deviatoric strains of -1/3 are spared, so a crack still carries tension.
    double[] opening = {1, 0, 0, 0, 0, 0};
    assertThat(energy(opening)).isCloseTo(2 * MU / 9, withinPercentage(1e-10));
    assertThat(stress(opening)[Tensors.XX]).isCloseTo(4 * MU / 9, withinPercentage(1e-10));
  }

  @Test
  void theTensileAndCompressiveEnergiesAddUpToHookes() {
    for (double[] strain : strains()) {
      double trace = Tensors.trace(strain, 0);
      double hooke = ICE.lambda() * trace * trace / 2 + MU * Tensors.square(strain, 0);
      assertThat(energy(strain) + energy(plus(new double[SIZE], -1, strain)))
          .isCloseTo(hooke, withinPercentage(1e-10));
    }
  }

  @Test
  void theCompressiveStressAndTangentAreTheEnergysDerivatives() {
    for (double[] strain : strains()) {
      double[] change = anyTensor();
      double h = 1e-6;
      double work = (energy(plus(strain, h, change)) - energy(plus(strain, -h, change))) / (2 * h);
      assertThat(product(stress(strain), change)).isCloseTo(work, within(1e-5 * MU));
      double[] applied = change.clone();
      compression.applyTangent(applied, 0, tangent, 0);
      assertThat(applied).containsExactly(slope(this::stress, strain, change), within(1e-5 * MU));
    }
  }

  @Test
  void viscosityGivesGlensStressAndItsSlope() {
    for (double n : new double[] {1, 1.8, 3, 4}) {
      Ice ice = Ice.of(900, 9.33e9, 0.325, n, 1e-10 / Math.pow(1e5, n));
      Viscosity viscosity = new Viscosity(ice, DAY);
      double shear = DAY * ice.rheology().powerLaw().rateFactor() * Math.pow(2e5, n);
      assertThat(viscosity.secant(2 * shear * shear) * shear)
          .isCloseTo(2e5, withinPercentage(1e-6));

      UnaryOperator<double[]> law =
          e -> plus(new double[SIZE], viscosity.secant(Tensors.square(e, 0)), e);
      for (double size : new double[] {1e-11, 1e-5}) {
        double[] strain = plus(new double[SIZE], size, anyTensor());
        double[] change = plus(new double[SIZE], size, anyTensor());
        double[] stress = law.apply(strain);
        double[] m = stress.clone();
        viscosity.linearise(viscosity.secant(Tensors.square(strain, 0)), stress, 0, m);
        double[] softened = plus(change, -viscosity.softening() * product(m, change), m);
        assertThat(plus(new double[SIZE], viscosity.slope(), softened))
            .containsExactly(
                slope(law, strain, change), within(1e-6 * Math.sqrt(Tensors.square(stress, 0))));
      }
    }
  }

  @Test
  void theMeanSlopeReachesAnAimInOneStep() {
    Viscosity viscosity = new Viscosity(ICE, DAY);
    double[] m = {0, 0, 0, 0, 0, -1e5};
    viscosity.linearise(0, new double[] {0, 0, 0, 0, 0, 3e5}, 0, m);
    double slope = viscosity.slope() * (1 - viscosity.softening() * Tensors.square(m, 0));
    assertThat(4e5 / slope)
        .isCloseTo(
            DAY * ICE.rheology().powerLaw().rateFactor() * (27e15 + 1e15), withinPercentage(1e-8));
  }

  /** Two with equal principal values, and many without. */
  private List<double[]> strains() {
    List<double[]> strains = new ArrayList<>();
    strains.add(new double[] {-1, 0, 0, 0, 0, 0});
    strains.add(new double[] {1, 1, 1, 1, 1, 1});
    for (int i = 0; i < 100; i++) {
      strains.add(anyTensor());
    }
    return strains;
  }

  private double[] anyTensor() {
    return random.doubles(SIZE, -1, 1).toArray();
  }

  private double energy(double[] strain) {
    return compression.toStress(strain.clone(), 0, tangent, 0);
  }

  private double[] stress(double[] strain) {
    double[] stress = strain.clone();
    compression.toStress(stress, 0, tangent, 0);
    return stress;
  }

  private static double[] slope(UnaryOperator<double[]> law, double[] at, double[] change) {
    double h = 1e-6;
    double[] rise = plus(law.apply(plus(at, h, change)), -1, law.apply(plus(at, -h, change)));
    return plus(new double[SIZE], 0.5 / h, rise);
  }

  private static double product(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < SIZE; i++) {
      sum += (i < 3 ? 1 : 2) * a[i] * b[i];
    }
    return sum;
  }

  private static double[] plus(double[] a, double multiple, double[] b) {
    double[] sum = new double[SIZE];
    Arrays.setAll(sum, i -> a[i] + multiple * b[i]);
    return sum;
  }
}
