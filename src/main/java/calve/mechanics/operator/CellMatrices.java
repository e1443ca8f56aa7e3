package calve.mechanics.operator;

import calve.fem.QuadraticCell;
import calve.fem.Quadrature;
import calve.material.Tensors;
import calve.mesh.Simplex;
import java.util.Arrays;

/** The Taylor-Hood element matrices of a {@link Tangent}. Each call returns the same array. */
public final class CellMatrices {
  private final Tangent tangent;
  private final TangentModuli moduli;
  private final int d;
  private final int corners;
  private final int nodes;
  private final Quadrature rule;
  private final int[][] slots;
  private final double[] linear = new double[12];
  private final double[] quadratic = new double[30];
  private final double[] direction = new double[Tensors.SIZE];
  private final double[] projected = new double[30];
  private final double[] dense = new double[34 * 34];

  public CellMatrices(Tangent tangent) {
    this.tangent = tangent;
    moduli = tangent.moduli;
    d = tangent.mesh.dimension();
    corners = d + 1;
    nodes = Simplex.nodeCount(d);
    rule = Quadrature.degreeTwo(d);
    slots = QuadraticCell.slots(d);
  }

  /** The number of rows of {@link #whole}: each node's components, then each corner's pressure. */
  public int wholeSize() {
    return nodes * d + corners;
  }

  /**
   * With {@code schur}, the pressure block is minus the mass matrix weighted by {@code g (1 / K + 1
   * / mu)}.
   */
  public double[] whole(int cell, boolean schur) {
    int size = wholeSize();
    int first = nodes * d;
    Arrays.fill(dense, 0, size * size, 0);
    tangent.shape.metrics().gradients(cell, linear);
    for (int point = 0; point < corners; point++) {
      QuadraticCell.shapeGradients(rule, point, linear, quadratic);
      addIsotropic(quadratic, nodes, moduli.shear(cell, point), Kernel.DEVIATOR, size);
      subtractRankOne(cell, point, quadratic, nodes, size);
      for (int corner = 0; corner < corners; corner++) {
        double weight =
            moduli.weights[moduli.scalarAt(cell, point)] * pressureShape(cell, point, corner);
        for (int column = 0; column < first; column++) {
          dense[(first + corner) * size + column] -= weight * quadratic[column];
        }
      }
    }
    subtractMass(cell, schur ? 1 : 0, first, size);
    return mirror(size);
  }

  /** The augmented displacement block, for a linear field. */
  public double[] linearShear(int cell) {
    int size = corners * d;
    Arrays.fill(dense, 0, size * size, 0);
    tangent.shape.metrics().gradients(cell, linear);
    double shear = 0;
    for (int point = 0; point < corners; point++) {
      shear += moduli.shear(cell, point);
      subtractRankOne(cell, point, linear, corners, size);
    }
    addIsotropic(linear, corners, shear, 0, size);
    return mirror(size);
  }

  private void subtractMass(int cell, double share, int first, int size) {
    for (int point = 0; point < corners; point++) {
      int at = moduli.scalarAt(cell, point);
      double weight = moduli.weights[at];
      double compliance =
          moduli.compliances[at]
              + (share > 0 ? share * 2 * weight * weight / moduli.shear(cell, point) : 0);
      for (int a = 0; a < corners; a++) {
        projected[a] = pressureShape(cell, point, a);
        for (int b = 0; b <= a; b++) {
          dense[(first + a) * size + first + b] -= compliance * projected[a] * projected[b];
        }
      }
    }
  }

  private double pressureShape(int cell, int point, int corner) {
    int vertex = tangent.mesh.cellVertices()[cell * corners + corner];
    return rule.points()[point * corners + corner] * tangent.scales[vertex];
  }

  private void addIsotropic(
      double[] gradients, int count, double shear, double traceShare, int size) {
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        double product = 0;
        for (int i = 0; i < d; i++) {
          product += gradients[a * d + i] * gradients[b * d + i];
        }
        for (int i = 0; i < d; i++) {
          int row = (a * d + i) * size + b * d;
          double transposed = shear / 2 * gradients[b * d + i];
          double volumetric = shear * traceShare * gradients[a * d + i];
          for (int j = 0; j < d; j++) {
            dense[row + j] += transposed * gradients[a * d + j] - volumetric * gradients[b * d + j];
          }
          dense[row + i] += shear / 2 * product;
        }
      }
    }
  }

  private void subtractRankOne(int cell, int point, double[] gradients, int count, int size) {
    moduli.softDirection(cell, point, direction);
    for (int a = 0; a < count; a++) {
      for (int i = 0; i < d; i++) {
        double sum = 0;
        for (int j = 0; j < d; j++) {
          sum += direction[slots[i][j]] * gradients[a * d + j];
        }
        projected[a * d + i] = sum;
      }
    }
    for (int row = 0; row < count * d; row++) {
      for (int column = 0; column <= row; column++) {
        dense[row * size + column] -= projected[row] * projected[column];
      }
    }
  }

  /** Copies the lower triangle to the upper. */
  private double[] mirror(int size) {
    for (int row = 1; row < size; row++) {
      for (int column = 0; column < row; column++) {
        dense[column * size + row] = dense[row * size + column];
      }
    }
    return dense;
  }
}
