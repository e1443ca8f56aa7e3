package calve.verification;

import calve.fem.QuadraticCell;
import calve.material.Tensors;

/** The exact fields of {@link Manufactured}, on a square or cube at the origin. */
final class SmoothFields {
  static final double SIDE = 100;

  /** Its strain is as large as the stress's, whose error of order 4 would else hide its own. */
  private static final double METRES = 1e-2;

  private static final double PASCALS = 2e4;

  /** The wave vector of each component of the displacement, times the side. */
  private static final double[][] WAVES = {{2, 1, -1.5}, {-1, 2.5, 1}, {1.5, -2, 2}};

  private SmoothFields() {}

  static double displacement(double[] x, int axis) {
    return METRES * Math.sin(phase(x, axis));
  }

  /** The symmetric gradient of the displacement. */
  static double[] strain(double[] x) {
    int[][] slots = QuadraticCell.slots(x.length);
    double[] strain = new double[Tensors.SIZE];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x.length; j++) {
        double slope = METRES * WAVES[i][j] / SIDE * Math.cos(phase(x, i));
        strain[slots[i][j]] += i == j ? slope : slope / 2;
      }
    }
    return strain;
  }

  /** It has no divergence: a constant, and one of Maxwell's stress functions for each plane. */
  static double[] stress(double[] x) {
    int[][] slots = QuadraticCell.slots(x.length);
    double[] stress = {4 * PASCALS, 0, -3 * PASCALS, 0, 0, 0};
    for (int i = 0; i < x.length; i++) {
      for (int j = i + 1; j < x.length; j++) {
        double size = PASCALS * (x.length == 3 ? Math.cos(x[3 - i - j] / SIDE) : 1);
        double first = 2 * x[i] / SIDE + 1;
        double second = 3 * x[j] / SIDE + 2;
        stress[slots[i][i]] += 9 * size * Math.sin(first) * Math.sin(second);
        stress[slots[j][j]] += 4 * size * Math.sin(first) * Math.sin(second);
        stress[slots[i][j]] += 6 * size * Math.cos(first) * Math.cos(second);
      }
    }
    return stress;
  }

  /** It has no slope across the faces. */
  static double damage(double[] x) {
    return 0.4 + ripple(x);
  }

  static double laplacianOfDamage(double[] x) {
    return -x.length * Math.pow(Math.PI / SIDE, 2) * ripple(x);
  }

  private static double ripple(double[] x) {
    double ripple = 0.2;
    for (double coordinate : x) {
      ripple *= Math.cos(Math.PI * coordinate / SIDE);
    }
    return ripple;
  }

  private static double phase(double[] x, int axis) {
    double phase = axis + 0.5;
    for (int j = 0; j < x.length; j++) {
      phase += WAVES[axis][j] * x[j] / SIDE;
    }
    return phase;
  }
}
