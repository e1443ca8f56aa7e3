package calve.fem;

import static calve.fem.Batches.LANES;

import calve.mesh.Mesh;

/** The ten-node (P2) tetrahedron. */
final class QuadraticTetrahedron extends QuadraticCell {
  private static final double FAR = 4 * Quadrature.farCoordinate(3);
  private static final double RISE = 4 - 4 * FAR;

  /** For each component and point, the derivatives along the three edges from corner 0. */
  private final double[] along = new double[36];

  QuadraticTetrahedron(Mesh mesh, CellMetrics metrics) {
    super(mesh, metrics);
  }

  @Override
  public void strains(int cell, double[] field, double[] strains) {
    for (int component = 0; component < 3; component++) {
      differentiate(10 * cell, field, component);
    }
    int at = Batches.first(cell, 9);
    double ax = gradients[at];
    double ay = gradients[at + LANES];
    double az = gradients[at + 2 * LANES];
    double bx = gradients[at + 3 * LANES];
    double by = gradients[at + 4 * LANES];
    double bz = gradients[at + 5 * LANES];
    double cx = gradients[at + 6 * LANES];
    double cy = gradients[at + 7 * LANES];
    double cz = gradients[at + 8 * LANES];
    for (int point = 0; point < 4; point++) {
      int in = 3 * point;
      double xa = along[in];
      double xb = along[in + 1];
      double xc = along[in + 2];
      double ya = along[in + 12];
      double yb = along[in + 13];
      double yc = along[in + 14];
      double za = along[in + 24];
      double zb = along[in + 25];
      double zc = along[in + 26];
      int out = TENSOR * point;
      strains[out] = xa * ax + xb * bx + xc * cx;
      strains[out + 1] = ya * ay + yb * by + yc * cy;
      strains[out + 2] = za * az + zb * bz + zc * cz;
      strains[out + 3] = (xa * ay + xb * by + xc * cy + (ya * ax + yb * bx + yc * cx)) / 2;
      strains[out + 4] = (ya * az + yb * bz + yc * cz + (za * ay + zb * by + zc * cy)) / 2;
      strains[out + 5] = (xa * az + xb * bz + xc * cz + (za * ax + zb * bx + zc * cx)) / 2;
    }
  }

  @Override
  public void addForces(int cell, double[] weightedStresses, double[] forces) {
    int at = Batches.first(cell, 9);
    for (int edge = 0; edge < 3; edge++) {
      double x = gradients[at + 3 * edge * LANES];
      double y = gradients[at + (3 * edge + 1) * LANES];
      double z = gradients[at + (3 * edge + 2) * LANES];
      for (int point = 0; point < 4; point++) {
        int in = TENSOR * point;
        double xy = weightedStresses[in + 3];
        double yz = weightedStresses[in + 4];
        double xz = weightedStresses[in + 5];
        int out = 3 * point + edge;
        along[out] = weightedStresses[in] * x + xy * y + xz * z;
        along[out + 12] = xy * x + weightedStresses[in + 1] * y + yz * z;
        along[out + 24] = xz * x + yz * y + weightedStresses[in + 2] * z;
      }
    }
    for (int component = 0; component < 3; component++) {
      integrate(10 * cell, forces, component);
    }
  }

  private void differentiate(int first, double[] field, int component) {
    double u0 = field[3 * cellNodes[first] + component];
    double u1 = field[3 * cellNodes[first + 1] + component];
    double u2 = field[3 * cellNodes[first + 2] + component];
    double u3 = field[3 * cellNodes[first + 3] + component];
    double u01 = field[3 * cellNodes[first + 4] + component];
    double u12 = field[3 * cellNodes[first + 5] + component];
    double u02 = field[3 * cellNodes[first + 6] + component];
    double u03 = field[3 * cellNodes[first + 7] + component];
    double u13 = field[3 * cellNodes[first + 8] + component];
    double u23 = field[3 * cellNodes[first + 9] + component];
    double a = (FAR - 1) * (u1 - u0) + FAR * (u12 - u02 + (u13 - u03));
    double b = (FAR - 1) * (u2 - u0) + FAR * (u12 - u01 + (u23 - u03));
    double c = (FAR - 1) * (u3 - u0) + FAR * (u13 - u01 + (u23 - u02));
    int at = 12 * component;
    along[at] = a + RISE * (u01 - u0);
    along[at + 1] = b + RISE * (u02 - u0);
    along[at + 2] = c + RISE * (u03 - u0);
    along[at + 3] = a + RISE * (u1 - u01);
    along[at + 4] = b + RISE * (u12 - u01);
    along[at + 5] = c + RISE * (u13 - u01);
    along[at + 6] = a + RISE * (u12 - u02);
    along[at + 7] = b + RISE * (u2 - u02);
    along[at + 8] = c + RISE * (u23 - u02);
    along[at + 9] = a + RISE * (u13 - u03);
    along[at + 10] = b + RISE * (u23 - u03);
    along[at + 11] = c + RISE * (u3 - u03);
  }

  private void integrate(int first, double[] forces, int component) {
    int at = 12 * component;
    double a0 = along[at];
    double b0 = along[at + 1];
    double c0 = along[at + 2];
    double a1 = along[at + 3];
    double b1 = along[at + 4];
    double c1 = along[at + 5];
    double a2 = along[at + 6];
    double b2 = along[at + 7];
    double c2 = along[at + 8];
    double a3 = along[at + 9];
    double b3 = along[at + 10];
    double c3 = along[at + 11];
    double a = a0 + a1 + (a2 + a3);
    double b = b0 + b1 + (b2 + b3);
    double c = c0 + c1 + (c2 + c3);
    forces[3 * cellNodes[first] + component] -= (FAR - 1) * (a + b + c) + RISE * (a0 + b0 + c0);
    forces[3 * cellNodes[first + 1] + component] += (FAR - 1) * a + RISE * a1;
    forces[3 * cellNodes[first + 2] + component] += (FAR - 1) * b + RISE * b2;
    forces[3 * cellNodes[first + 3] + component] += (FAR - 1) * c + RISE * c3;
    forces[3 * cellNodes[first + 4] + component] += RISE * (a0 - a1 - b1 - c1) - FAR * (b + c);
    forces[3 * cellNodes[first + 5] + component] += RISE * (b1 + a2) + FAR * (a + b);
    forces[3 * cellNodes[first + 6] + component] += RISE * (b0 - a2 - b2 - c2) - FAR * (a + c);
    forces[3 * cellNodes[first + 7] + component] += RISE * (c0 - a3 - b3 - c3) - FAR * (a + b);
    forces[3 * cellNodes[first + 8] + component] += RISE * (c1 + a3) + FAR * (a + c);
    forces[3 * cellNodes[first + 9] + component] += RISE * (c2 + b3) + FAR * (b + c);
  }
}
