package calve.mechanics;

import calve.parallel.Ranks;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BiConsumer;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The changes that the last few solves of one kind made. Creep and a slow crack ask for much the
 * same change again and again, so a mixture of them is a good start, for one product each.
 */
final class Precedents {
  private static final int KEPT = 3;

  /** A mixture that leaves more than this share of the residual is not worth a new residual. */
  private static final double USEFUL = 0.7;

  private final Ranks ranks;

  private final Deque<double[]> changes = new ArrayDeque<>();

  Precedents(Ranks ranks) {
    this.ranks = ranks;
  }

  void remember(double[] change) {
    double[] kept = changes.size() < KEPT ? new double[change.length] : changes.removeFirst();
    System.arraycopy(change, 0, kept, 0, kept.length);
    changes.addLast(kept);
  }

  /**
   * Sets {@code step} to the mixture that best answers a residual, and says whether it is of use.
   * Collective.
   */
  boolean mix(
      double[] residual, double norm, BiConsumer<double[], double[]> tangent, double[] step) {
    int count = changes.size();
    if (count == 0) {
      return false;
    }
    int size = residual.length;
    double[][] products = new double[count][size];
    double[] sums = new double[count * (count + 1)];
    int row = 0;
    for (double[] change : changes) {
      tangent.accept(change, products[row]);
      sums[count * count + row] = Arithmetic.dot(products[row], residual, 0, size);
      for (int column = 0; column <= row; column++) {
        sums[row * count + column] = Arithmetic.dot(products[row], products[column], 0, size);
      }
      row++;
    }
    ranks.sum(sums);
    RealMatrix normal = MatrixUtils.createRealMatrix(count, count);
    RealVector right = MatrixUtils.createRealVector(count);
    double[] scales = new double[count];
    for (row = 0; row < count; row++) {
      scales[row] = sums[row * count + row] > 0 ? 1 / Math.sqrt(sums[row * count + row]) : 0;
      right.setEntry(row, scales[row] * sums[count * count + row]);
      for (int column = 0; column <= row; column++) {
        double entry = scales[row] * scales[column] * sums[row * count + column];
        normal.setEntry(column, row, entry);
        normal.setEntry(row, column, row == column ? 1 + 1e-6 : entry);
      }
    }
    RealVector shares = new SingularValueDecomposition(normal).getSolver().solve(right);
    Arrays.fill(step, 0);
    row = 0;
    for (double[] change : changes) {
      Arithmetic.combine(shares.getEntry(row) * scales[row++], change, 1, step, size);
    }
    return norm * norm - shares.dotProduct(right) < USEFUL * USEFUL * norm * norm;
  }
}
