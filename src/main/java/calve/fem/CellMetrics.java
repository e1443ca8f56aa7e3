package calve.fem;

import static calve.fem.Batches.LANES;

import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The volume of each cell, and the gradients of its barycentric coordinates. */
public final class CellMetrics {
  private final int dimension;
  private final int[] cellVertices;
  private final double[] volumes;
  private final double[] gradients;

  public CellMetrics(Mesh mesh, double[] positions) {
    dimension = mesh.dimension();
    cellVertices = mesh.cellVertices();
    volumes = new double[mesh.cellCount()];
    gradients = Batches.allocate(mesh.cellCount(), dimension * dimension);
    update(positions);
  }

  /** Follows the vertices to new positions. */
  public void update(double[] positions) {
    for (int cell = 0; cell < volumes.length; cell++) {
      if (dimension == 2) {
        measureTriangle(cell, positions);
      } else {
        measureTetrahedron(cell, positions);
      }
    }
  }

  /** Areas in 2D; negative for a cell that has turned inside out. */
  public double[] volumes() {
    return volumes;
  }

  /** In {@link Batches}: the gradient of each coordinate but the first. */
  public double[] batchedGradients() {
    return gradients;
  }

  /** Fills {@code out} with the gradient of each of a cell's coordinates in turn. */
  public void gradients(int cell, double[] out) {
    int at = Batches.first(cell, dimension * dimension);
    if (dimension == 2) {
      for (int row = 0; row < 4; row++) {
        out[2 + row] = gradients[at + row * LANES];
      }
      out[0] = -out[2] - out[4];
      out[1] = -out[3] - out[5];
    } else {
      for (int row = 0; row < 9; row++) {
        out[3 + row] = gradients[at + row * LANES];
      }
      out[0] = -out[3] - out[6] - out[9];
      out[1] = -out[4] - out[7] - out[10];
      out[2] = -out[5] - out[8] - out[11];
    }
  }

  /** Sets {@code out} to the gradient in a cell of one component of a linear field. */
  public void gradient(int cell, double[] field, int width, int component, double[] out) {
    int at = Batches.first(cell, dimension * dimension);
    int first = cell * (dimension + 1);
    double origin = field[cellVertices[first] * width + component];
    Arrays.fill(out, 0, dimension, 0);
    for (int corner = 0; corner < dimension; corner++) {
      double rise = field[cellVertices[first + corner + 1] * width + component] - origin;
      for (int i = 0; i < dimension; i++) {
        out[i] += rise * gradients[at + (corner * dimension + i) * LANES];
      }
    }
  }

  /**
   * Adds the integrals of {@code diffusion grad a . grad b} to a matrix with the vertices' pattern.
   */
  public void addLaplacian(Sparsity pattern, IntToDoubleFunction diffusion, double[] values) {
    int d = dimension;
    double[] slopes = new double[(d + 1) * d];
    for (int cell = 0; cell < volumes.length; cell++) {
      double weight = diffusion.applyAsDouble(cell) * volumes[cell];
      gradients(cell, slopes);
      for (int a = 0; a <= d; a++) {
        for (int b = 0; b <= a; b++) {
          double product = 0;
          for (int i = 0; i < d; i++) {
            product += slopes[a * d + i] * slopes[b * d + i];
          }
          values[pattern.entry(cell, a, b)] += weight * product;
          values[pattern.entry(cell, b, a)] += a == b ? 0 : weight * product;
        }
      }
    }
  }

  private void measureTriangle(int cell, double[] x) {
    int o = 2 * cellVertices[3 * cell];
    int a = 2 * cellVertices[3 * cell + 1];
    int b = 2 * cellVertices[3 * cell + 2];
    double ax = x[a] - x[o];
    double az = x[a + 1] - x[o + 1];
    double bx = x[b] - x[o];
    double bz = x[b + 1] - x[o + 1];
    double determinant = ax * bz - az * bx;
    int at = Batches.first(cell, 4);
    volumes[cell] = determinant / 2;
    gradients[at] = bz / determinant;
    gradients[at + LANES] = -bx / determinant;
    gradients[at + 2 * LANES] = -az / determinant;
    gradients[at + 3 * LANES] = ax / determinant;
  }

  private void measureTetrahedron(int cell, double[] x) {
    int o = 3 * cellVertices[4 * cell];
    int a = 3 * cellVertices[4 * cell + 1];
    int b = 3 * cellVertices[4 * cell + 2];
    int c = 3 * cellVertices[4 * cell + 3];
    int at = Batches.first(cell, 9);
    cross(x, o, b, c, at);
    cross(x, o, c, a, at + 3 * LANES);
    cross(x, o, a, b, at + 6 * LANES);
    double determinant = 0;
    for (int i = 0; i < 3; i++) {
      determinant += (x[a + i] - x[o + i]) * gradients[at + i * LANES];
    }
    volumes[cell] = determinant / 6;
    double inverse = 1 / determinant;
    for (int row = 0; row < 9; row++) {
      gradients[at + row * LANES] *= inverse;
    }
  }

  private void cross(double[] x, int o, int a, int b, int at) {
    double ax = x[a] - x[o];
    double ay = x[a + 1] - x[o + 1];
    double az = x[a + 2] - x[o + 2];
    double bx = x[b] - x[o];
    double by = x[b + 1] - x[o + 1];
    double bz = x[b + 2] - x[o + 2];
    gradients[at] = ay * bz - az * by;
    gradients[at + LANES] = az * bx - ax * bz;
    gradients[at + 2 * LANES] = ax * by - ay * bx;
  }
}
