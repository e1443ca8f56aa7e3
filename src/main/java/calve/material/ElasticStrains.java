package calve.material;

import static calve.material.Tensors.SIZE;

/** The elastic state of unbroken ice at one cell's quadrature points: what drives damage. */
public final class ElasticStrains {
  /**
   * After the six values of a point's deviatoric strain come its dilation, and the pressure of the
   * water that would enter a crack there.
   */
  public static final int DILATION = SIZE;

  public static final int WATER = SIZE + 1;
  public static final int WIDTH = SIZE + 2;

  /** Where they come from. */
  @FunctionalInterface
  public interface Source {
    void elasticStrains(int cell, ElasticStrains out);
  }

  /** {@link #WIDTH} for each point. */
  public final double[] values = new double[4 * WIDTH];

  /** At each point, the factors on the ice's moduli and on its strength. */
  public final double[] stiffness = {1, 1, 1, 1};

  public final double[] strength = {1, 1, 1, 1};

  /**
   * Fills a tensor with the effective stress at a point: that of unbroken ice, plus the water's
   * pressure.
   */
  public void effectiveStress(Ice ice, int point, double[] stress) {
    int at = point * WIDTH;
    double mean = stiffness[point] * ice.bulkModulus() * values[at + DILATION] + values[at + WATER];
    double twoMu = 2 * stiffness[point] * ice.shearModulus();
    for (int i = 0; i < SIZE; i++) {
      stress[i] = twoMu * values[at + i] + (i < 3 ? mean : 0);
    }
  }

  /** The factor on the strength at a point. Firn fails at the same energy as ice. */
  public double strengthFactor(int point) {
    return strength[point] * Math.sqrt(stiffness[point]);
  }

  /**
   * Scales the values to those that would drive uniform ice as hard. Driving energies are
   * quadratic, so stronger ice is driven less, as if its threshold and fracture energy were both
   * larger.
   */
  public void scaleToUniformIce() {
    for (int point = 0; point < stiffness.length; point++) {
      if (stiffness[point] != 1 || strength[point] != 1) {
        double scale = Math.sqrt(stiffness[point]) / strength[point];
        for (int at = point * WIDTH; at < (point + 1) * WIDTH; at++) {
          values[at] *= scale;
        }
        values[point * WIDTH + WATER] /= stiffness[point];
      }
    }
  }
}
