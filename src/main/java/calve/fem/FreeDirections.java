package calve.fem;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;

/**
 * Decides in which directions a node may move, from the sum of {@code n n^T} over its faces. Walls
 * that meet at under about 25 degrees count as one smooth wall, along which the node slides.
 */
final class FreeDirections {
  private static final double CORNER = 0.05;

  private final int dimension;
  private final double[][] matrix;
  private final double[] values;
  private final double[][] vectors;

  FreeDirections(int dimension) {
    this.dimension = dimension;
    matrix = new double[dimension][dimension];
    values = new double[dimension];
    vectors = new double[dimension][dimension];
  }

  /**
   * Fills in one node's projection, and the pseudo-inverse of its sum.
   *
   * @param rows each row of the sum, from {@code in} on
   * @param normals the sum of the walls' normals times their areas, from {@code in} on
   */
  void find(
      double[][] rows, double[] normals, int in, double[] projections, double[] inverses, int out) {
    double walls = 0;
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        matrix[i][j] = rows[Math.min(i, j)][in + Math.max(i, j)];
      }
      walls += matrix[i][i] % Constraints.DRIVEN;
    }
    decompose();
    double least = CORNER * Math.max(1, walls);
    smoothWall(normals, in, least);
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j < dimension; j++) {
        double projection = i == j ? 1 : 0;
        double inverse = 0;
        for (int k = 0; k < dimension; k++) {
          if (values[k] > least) {
            projection -= vectors[k][i] * vectors[k][j];
            inverse += vectors[k][i] * vectors[k][j] / values[k];
          }
        }
        projections[out + i * dimension + j] = projection;
        inverses[out + i * dimension + j] = inverse;
      }
    }
  }

  private void decompose() {
    boolean diagonal = true;
    for (int i = 0; i < dimension; i++) {
      Arrays.fill(vectors[i], 0);
      vectors[i][i] = 1;
      values[i] = matrix[i][i];
      for (int j = 0; j < i; j++) {
        diagonal &= Math.abs(matrix[i][j]) < 1e-10;
      }
    }
    if (!diagonal) {
      var eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(matrix));
      for (int k = 0; k < dimension; k++) {
        values[k] = eigen.getEigenvalue(k);
        vectors[k] = eigen.getEigenvector(k).toArray();
      }
    }
  }

  /** On one curved wall, only the normal weighted by area lets a uniform pressure do no work. */
  private void smoothWall(double[] normals, int in, double least) {
    int held = 0;
    int wall = 0;
    double square = 0;
    for (int k = 0; k < dimension; k++) {
      square += normals[in + k] * normals[in + k];
      if (values[k] > least) {
        held++;
        wall = k;
      }
    }
    boolean onAxis = false;
    double along = 0;
    for (int i = 0; i < dimension; i++) {
      onAxis |= Math.abs(normals[in + i]) >= (1 - 1e-15) * Math.sqrt(square);
      along += vectors[wall][i] * normals[in + i];
    }
    if (held == 1 && values[wall] < Constraints.DRIVEN && !onAxis && along * along > 0.9 * square) {
      for (int i = 0; i < dimension; i++) {
        vectors[wall][i] = normals[in + i] / Math.sqrt(square);
      }
    }
  }
}
