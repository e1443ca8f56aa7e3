package calve.physics;

import static calve.physics.PhysicsTrial.POISSON;
import static calve.physics.PhysicsTrial.YOUNG;
import static org.assertj.core.api.Assertions.assertThat;

import calve.material.RandomStrength;
import java.util.stream.IntStream;

/** A bar of random strength, which is pulled. */
final class StrengthChecks {
  private static final String BAR =
      """
      geometry = { kind = "slab", length = 400, thickness = 10 }
      mesh = { size = 5, layers = 2, crack_size = 10 }
      model.gravity = 0
      boundary = { base = "slip", front = { displacement = [%s, nan] } }
      time.end = "0 days"
      [fracture]
      length_scale = 20
      strength = 1e5
      fracture_energy = 1000
      region.x = [0, 400]
      random_strength = { deviation = 0.3, correlation_length = 100, seed = 7 }
      """;

  private StrengthChecks() {}

  /** The energy that cracks have taken at this multiple of the weakest place's strength. */
  static double fractureEnergy(double multiple) {
    RandomStrength field = new RandomStrength(7, 0.3, 100);
    double weakest =
        IntStream.rangeClosed(0, 400)
            .mapToDouble(
                x -> Math.min(field.at(new double[] {x, -9}), field.at(new double[] {x, 1})))
            .min()
            .orElseThrow();
    assertThat(weakest).isLessThan(0.9);
    double pull = multiple * weakest * 1e5 * (1 - POISSON * POISSON) / YOUNG * 400;
    return PhysicsTrial.of(BAR.formatted(pull)).last().energies().fracture();
  }

  static void damageStartsAtTheWeakestPlace() {
    assertThat(fractureEnergy(0.99)).isZero();
    assertThat(fractureEnergy(1.02)).isPositive();
  }
}
