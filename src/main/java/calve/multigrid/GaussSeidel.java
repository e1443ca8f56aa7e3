package calve.multigrid;

import java.util.Arrays;

/**
 * The hybrid smoother: block Gauss-Seidel, {@code x_i = A_ii^-1 (b_i - sum of A_ij x_j)}, within a
 * rank, and damped Jacobi on the points that ranks share. A sweep and its residual read the matrix
 * once. Right-hand sides are owned entries, with zeros in the ghosts. All methods are collective.
 */
final class GaussSeidel {
  /**
   * A relative shift of each diagonal block, which is singular if a direction is constrained or
   * moves no point.
   */
  private static final double SHIFT = 1e-7;

  private final BlockMatrix matrix;
  private final Points points;
  private final int width;
  private final double[] inverses;

  GaussSeidel(BlockMatrix matrix) {
    this.matrix = matrix;
    points = matrix.points;
    width = matrix.width;
    inverses = matrix.diagonal.clone();
    points.halo().sum(inverses, width * width);
    double[] offDiagonalSums = offDiagonalSums();
    for (int point = 0; point < points.owned(); point++) {
      invert(point * width * width, Math.min(1, 1.5 / (1 + offDiagonalSums[point])));
    }
  }

  /**
   * Sets x, with its ghosts, by one sweep from zero, and leaves this rank's share of the residual.
   */
  void forward(double[] right, double[] x, double[] residual) {
    System.arraycopy(right, 0, residual, 0, residual.length);
    for (int row = 0; row < matrix.sharedRows; row++) {
      solve(matrix.order[row], residual, 0, x);
    }
    points.halo().update(x, width);
    subtractShared(x, residual);
    for (int row = matrix.sharedRows; row < matrix.order.length; row++) {
      int point = matrix.order[row];
      matrix.subtractRow(row, x, residual);
      solve(point, residual, 0, x);
      Arrays.fill(residual, point * width, (point + 1) * width, 0);
      matrix.subtractColumn(row, x, residual);
    }
  }

  /** Improves x, whose ghosts are and stay current, by one sweep the other way. */
  void backward(double[] right, double[] x, double[] work) {
    System.arraycopy(right, 0, work, 0, work.length);
    for (int row = matrix.order.length - 1; row >= matrix.sharedRows; row--) {
      matrix.subtractRow(row, x, work);
      solve(matrix.order[row], work, 0, x);
      matrix.subtractColumn(row, x, work);
    }
    subtractShared(x, work);
    points.halo().accumulate(work, width);
    for (int row = 0; row < matrix.sharedRows; row++) {
      solve(matrix.order[row], work, 1, x);
    }
    points.halo().update(x, width);
  }

  private void subtractShared(double[] x, double[] residual) {
    for (int row = 0; row < matrix.sharedRows; row++) {
      int own = matrix.order[row] * width;
      matrix.subtractRow(row, x, residual);
      matrix.subtractColumn(row, x, residual);
      for (int i = 0; i < width; i++) {
        for (int j = 0; j < width; j++) {
          residual[own + i] -= matrix.diagonal[(own + i) * width + j] * x[own + j];
        }
      }
    }
  }

  /**
   * Sets a point's x to its inverse block times the residual, added to x unless {@code kept} is 0.
   */
  private void solve(int point, double[] residual, double kept, double[] x) {
    int own = point * width;
    for (int i = own; i < own + width; i++) {
      double sum = kept == 0 ? 0 : x[i];
      for (int j = 0; j < width; j += 3) {
        int at = i * width + j;
        sum +=
            inverses[at] * residual[own + j]
                + inverses[at + 1] * residual[own + j + 1]
                + inverses[at + 2] * residual[own + j + 2];
      }
      x[i] = sum;
    }
  }

  /**
   * For each shared point, the sum of its scaled couplings to others, which sets Jacobi's damping.
   */
  private double[] offDiagonalSums() {
    double[] sums = new double[points.size()];
    for (int row = 0; row < matrix.sharedRows; row++) {
      int point = matrix.order[row];
      for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
        int other = matrix.columns[entry];
        double coupling = scaledNorm(entry, point, other);
        sums[point] += coupling;
        sums[other] += coupling;
      }
    }
    points.halo().accumulate(sums, 1);
    return sums;
  }

  /** The root mean square of the rows' lengths, in a block scaled to a unit diagonal. */
  private double scaledNorm(int entry, int point, int other) {
    double sum = 0;
    for (int i = 0; i < width; i++) {
      for (int j = 0; j < width; j++) {
        double value = matrix.values[(entry * width + i) * width + j];
        double scale =
            inverses[(point * width + i) * width + i] * inverses[(other * width + j) * width + j];
        sum += scale > 0 ? Math.min(1, value * value / scale) : 0;
      }
    }
    return Math.sqrt(sum / width);
  }

  /** Gauss-Jordan elimination in place, and a damping. */
  private void invert(int at, double damping) {
    double[] a = inverses;
    shift(a, at, width, SHIFT, SHIFT);
    for (int k = 0; k < width; k++) {
      int pivotRow = at + k * width;
      double pivot = a[pivotRow + k] > 0 ? 1 / a[pivotRow + k] : 0;
      a[pivotRow + k] = 1;
      for (int j = 0; j < width; j++) {
        a[pivotRow + j] *= pivot;
      }
      for (int row = at; row < at + width * width; row += width) {
        if (row != pivotRow) {
          double factor = a[row + k];
          a[row + k] = 0;
          for (int j = 0; j < width; j++) {
            a[row + j] -= factor * a[pivotRow + j];
          }
        }
      }
    }
    for (int i = at; i < at + width * width; i++) {
      a[i] *= damping;
    }
  }

  /**
   * Adds to the diagonal of a block's displacements, and of its rotations, a share of their sum.
   */
  static void shift(double[] block, int at, int width, double ofDisplacements, double ofRotations) {
    int step = width + 1;
    for (int part = 0; part < width; part += 3) {
      int first = at + part * step;
      double shift =
          (part == 0 ? ofDisplacements : ofRotations)
              * (block[first] + block[first + step] + block[first + 2 * step]);
      for (int i = 0; i < 3; i++) {
        block[first + i * step] += shift;
      }
    }
  }
}
