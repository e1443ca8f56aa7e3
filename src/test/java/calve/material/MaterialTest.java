package calve.material;

import static calve.material.Tensors.SIZE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.damage.DamageLaw;
import calve.damage.ThresholdLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The laws at one point, against closed forms. */
class MaterialTest {
  private static final double YOUNG = 9.33e9;
  private static final double NU = 0.325;
  private static final double DAY = 86_400;
  private static final Ice ICE = Ice.of(900, YOUNG, NU, 3, 1.2e-25);
  private static final double MU = ICE.shearModulus();
  private static final double[] EXPONENTS = {1, 1.8, 3, 4, 10};

  private final Random random = new Random(1);

  @Test
  void theModuliAgreeWithEachOther() {
    assertThat(ICE.youngsModulus()).isCloseTo(YOUNG, withinPercentage(1e-10));
    assertThat(ICE.poissonRatio()).isCloseTo(NU, within(1e-14));
    assertThat(ICE.pWaveModulus())
        .isCloseTo(YOUNG * (1 - NU) / ((1 + NU) * (1 - 2 * NU)), withinPercentage(1e-10));
  }

  @Test
  void aCreepStepFindsTheStressThatGaveItsStrain() {
    for (double n : EXPONENTS) {
      Ice ice = withExponent(n);
      for (double tau = 1e-3; tau < 1e7; tau *= 1.7) {
        double strain =
            tau / (2 * MU) + DAY * ice.rheology().powerLaw().rateFactor() * Math.pow(tau, n);
        assertThat(stress(ice.rheology(), DAY, strain))
            .as("n = %s", n)
            .isCloseTo(tau, withinPercentage(1e-10));
      }
    }
  }

  @Test
  void nothingCreepsWithoutTimeOrStress() {
    assertThat(ICE.rheology().returnFactor(0, 1e8)).isCloseTo(1, within(1e-15));
    for (double n : new double[] {1.8, 3, 4}) {
      assertThat(withExponent(n).rheology().returnFactor(2 * MU * DAY, 0))
          .isCloseTo(1, within(1e-15));
    }
  }

  @Test
  void theChordAtOneIsTheSlopeOfTheStress() {
    List<Rheology> laws = new ArrayList<>(List.of(new LinearViscous(1e14)));
    Arrays.stream(EXPONENTS).forEach(n -> laws.add(withExponent(n).rheology()));
    for (Rheology law : laws) {
      for (double strain = 1e-9; strain < 1; strain *= 10) {
        double stress = stress(law, 10 * DAY, strain);
        double factor = stress / (2 * MU * strain);
        double slope =
            (stress(law, 10 * DAY, 1.0001 * strain) - stress(law, 10 * DAY, 0.9999 * strain))
                / (2e-4 * strain);
        assertThat(2 * MU * factor / (factor + (1 - factor) * law.chord(stress * stress, 1)))
            .isCloseTo(slope, withinPercentage(1e-4));
      }
    }
  }

  @Test
  void principalValuesSurviveAnyRotation() {
    for (double[] values : new double[][] {{3, -1, -2}, {1, 1, -2}, {2, -1, -1}, {0, 0, 0}}) {
      for (int turn = 0; turn < 100; turn++) {
        double[] found = new double[3];
        Tensors.principalOfDeviator(rotated(values), 0, found);
        assertThat(found).containsExactly(values, within(2e-7));
      }
    }
  }

  @Test
  void theDefaultThresholdIsAStrengthOf165Kilopascals() {
    assertThat(opening(new double[] {165e3, 0, -1e6}, 0)).isCloseTo(1, within(0.02));
  }

  /**
   * Opening takes away the stress nearest to the present one, by energy, that leaves no tension.
   */
  @Test
  void openingReleasesTheLeastEnergyThatLeavesNoTension() {
    for (int trial = 0; trial < 500; trial++) {
      double[] stress = random.doubles(3, -2e5, 3e5).toArray();
      stress[1] = trial % 5 == 0 ? stress[0] : stress[1];
      double[] left = new double[3];
      for (int sweep = 0; sweep < 600; sweep++) {
        int i = sweep % 3;
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        left[i] = Math.min(0, stress[i] - NU * (stress[j] - left[j] + stress[k] - left[k]));
      }
      double released = energy(stress[0] - left[0], stress[1] - left[1], stress[2] - left[2]);
      assertThat(opening(stress, trial % 2 * 1e6)).isCloseTo(released, within(1e-6));
    }
  }

  @Test
  void theSpectralForceCountsOnlyStretching() {
    assertThat(psi(DrivingForce.SPECTRAL, rotated(3e-5, -1e-5, 1e-5), 0))
        .isCloseTo(ICE.lambda() * 9e-10 / 2 + MU * 10e-10, withinPercentage(1e-8));
    assertThat(psi(DrivingForce.SPECTRAL, rotated(1e-5, -4e-5, -1e-5), 0))
        .isCloseTo(MU * 1e-10, withinPercentage(1e-8));
    assertThat(psi(DrivingForce.SPECTRAL, rotated(-1e-5, -2e-5, -3e-5), 0)).isZero();
  }

  @Test
  void theDeviatoricForceLeavesOutTheStrainAcrossThePlane() {
    assertThat(psi(DrivingForce.DEVIATORIC, new double[] {-3e-5, 0, -3e-5, 0, 0, 0}, 0)).isZero();
    assertThat(psi(DrivingForce.DEVIATORIC, new double[] {0, 0, 0, 0, 0, 1e-5}, 0))
        .isCloseTo(MU * 1e-10, withinPercentage(1e-8));
    assertThat(psi(DrivingForce.DEVIATORIC, new double[] {3e-5, 0, 0, 0, 0, 0}, 0))
        .isCloseTo(ICE.bulkModulus() * 9e-10 / 2 + MU * 4e-10, withinPercentage(1e-8));
  }

  @Test
  void theThresholdLawIsQuadraticAboveItsFloor() {
    DamageLaw law = ThresholdLaw.of(ICE, 10, 1, 20);
    assertThat(law.degradation(0.5)).isCloseTo(0.25, within(1e-6));
    assertThat(law.degradation(1)).isEqualTo(1e-6);
  }

  /** Ice that creeps at 100 kPa as fast as the default does. */
  private static Ice withExponent(double n) {
    return Ice.of(900, YOUNG, NU, n, 1.2e-10 / Math.pow(1e5, n));
  }

  private static double stress(Rheology law, double seconds, double strain) {
    double trial = 2 * MU * strain;
    return trial * law.returnFactor(2 * MU * seconds, trial * trial);
  }

  private static double energy(double a, double b, double c) {
    return (a * a + b * b + c * c - 2 * NU * (a * b + b * c + a * c)) / (2 * YOUNG);
  }

  /** For principal effective stresses, in any orientation. */
  private double opening(double[] effective, double water) {
    double sum = Arrays.stream(effective).sum() - 3 * water;
    double[] strain =
        Arrays.stream(effective).map(s -> ((1 + NU) * (s - water) - NU * sum) / YOUNG).toArray();
    return psi(DrivingForce.OPENING, rotated(strain), water);
  }

  private static double psi(DrivingForce force, double[] strain, double water) {
    double dilation = Tensors.trace(strain, 0);
    double[] deviator = new double[SIZE];
    Arrays.setAll(deviator, i -> strain[i] - (i < 3 ? dilation / 3 : 0));
    return new DrivingEnergy(force).of(ICE, deviator, 0, dilation, water);
  }

  /** The tensor with these principal values, along the axes of a random reflection. */
  private double[] rotated(double... values) {
    double[] v = random.doubles(3, -1, 1).toArray();
    double scale = 2 / Arrays.stream(v).map(x -> x * x).sum();
    int[][] pairs = {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {1, 2}, {0, 2}};
    double[] tensor = new double[SIZE];
    for (int slot = 0; slot < SIZE; slot++) {
      int i = pairs[slot][0];
      int j = pairs[slot][1];
      for (int k = 0; k < 3; k++) {
        tensor[slot] +=
            values[k]
                * ((i == k ? 1 : 0) - scale * v[i] * v[k])
                * ((j == k ? 1 : 0) - scale * v[j] * v[k]);
      }
    }
    return tensor;
  }
}
