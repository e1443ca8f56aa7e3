package calve.fem;

import static calve.fem.Batches.LANES;

import calve.mesh.Mesh;

/** The six-node (P2) triangle. */
final class QuadraticTriangle extends QuadraticCell {
  private static final double FAR = 4 * Quadrature.farCoordinate(2);
  private static final double RISE = 4 - 3 * FAR;

  /** For each component and point, the derivatives along the two edges from corner 0. */
  private final double[] along = new double[12];

  QuadraticTriangle(Mesh mesh, CellMetrics metrics) {
    super(mesh, metrics);
  }

  @Override
  public void strains(int cell, double[] field, double[] strains) {
    differentiate(6 * cell, field, 0);
    differentiate(6 * cell, field, 1);
    int at = Batches.first(cell, 4);
    double ax = gradients[at];
    double az = gradients[at + LANES];
    double bx = gradients[at + 2 * LANES];
    double bz = gradients[at + 3 * LANES];
    for (int point = 0; point < 3; point++) {
      double xa = along[2 * point];
      double xb = along[2 * point + 1];
      double za = along[2 * point + 6];
      double zb = along[2 * point + 7];
      int out = TENSOR * point;
      strains[out] = xa * ax + xb * bx;
      strains[out + 1] = 0;
      strains[out + 2] = za * az + zb * bz;
      strains[out + 3] = 0;
      strains[out + 4] = 0;
      strains[out + 5] = (xa * az + xb * bz + za * ax + zb * bx) / 2;
    }
  }

  @Override
  public void addForces(int cell, double[] weightedStresses, double[] forces) {
    int at = Batches.first(cell, 4);
    double ax = gradients[at];
    double az = gradients[at + LANES];
    double bx = gradients[at + 2 * LANES];
    double bz = gradients[at + 3 * LANES];
    for (int point = 0; point < 3; point++) {
      double xx = weightedStresses[TENSOR * point];
      double zz = weightedStresses[TENSOR * point + 2];
      double xz = weightedStresses[TENSOR * point + 5];
      along[2 * point] = xx * ax + xz * az;
      along[2 * point + 1] = xx * bx + xz * bz;
      along[2 * point + 6] = xz * ax + zz * az;
      along[2 * point + 7] = xz * bx + zz * bz;
    }
    integrate(6 * cell, forces, 0);
    integrate(6 * cell, forces, 1);
  }

  private void differentiate(int first, double[] field, int component) {
    double u0 = field[2 * cellNodes[first] + component];
    double u1 = field[2 * cellNodes[first + 1] + component];
    double u2 = field[2 * cellNodes[first + 2] + component];
    double u01 = field[2 * cellNodes[first + 3] + component];
    double u12 = field[2 * cellNodes[first + 4] + component];
    double u02 = field[2 * cellNodes[first + 5] + component];
    double a = (FAR - 1) * (u1 - u0) + FAR * (u12 - u02);
    double b = (FAR - 1) * (u2 - u0) + FAR * (u12 - u01);
    int at = 6 * component;
    along[at] = a + RISE * (u01 - u0);
    along[at + 1] = b + RISE * (u02 - u0);
    along[at + 2] = a + RISE * (u1 - u01);
    along[at + 3] = b + RISE * (u12 - u01);
    along[at + 4] = a + RISE * (u12 - u02);
    along[at + 5] = b + RISE * (u2 - u02);
  }

  private void integrate(int first, double[] forces, int component) {
    int at = 6 * component;
    double a0 = along[at];
    double b0 = along[at + 1];
    double a1 = along[at + 2];
    double b1 = along[at + 3];
    double a2 = along[at + 4];
    double b2 = along[at + 5];
    double a = a0 + a1 + a2;
    double b = b0 + b1 + b2;
    forces[2 * cellNodes[first] + component] -= (FAR - 1) * (a + b) + RISE * (a0 + b0);
    forces[2 * cellNodes[first + 1] + component] += (FAR - 1) * a + RISE * a1;
    forces[2 * cellNodes[first + 2] + component] += (FAR - 1) * b + RISE * b2;
    forces[2 * cellNodes[first + 3] + component] += RISE * (a0 - a1 - b1) - FAR * b;
    forces[2 * cellNodes[first + 4] + component] += RISE * (b1 + a2) + FAR * (a + b);
    forces[2 * cellNodes[first + 5] + component] += RISE * (b0 - a2 - b2) - FAR * a;
  }
}
