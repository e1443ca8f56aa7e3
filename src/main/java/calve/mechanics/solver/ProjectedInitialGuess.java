package calve.mechanics.solver;

import calve.fem.Arithmetic;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.operator.RowScaling;
import calve.mechanics.operator.Tangent;
import calve.parallel.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * A projected initial guess (Fischer's method): the combination {@code X c} of the last three
 * solves' changes that minimises {@code |J X c - r|}, for the tangent J and the residual r. Creep
 * and slow cracks repeat much the same change, so this saves iterations, for one product with J
 * each.
 */
public final class ProjectedInitialGuess {
  private static final int KEPT = 3;

  /** A guess that leaves more than this share of the residual is not worth evaluating. */
  private static final double USEFUL = 0.7;

  private final SaddleSolver solver;
  private final RowScaling rowScaling;
  private final Ranks ranks;

  /** The changes of the steps' first solves, and of the solves after damage; the oldest first. */
  private final List<double[]> creeping = new ArrayList<>();

  private final List<double[]> cracking = new ArrayList<>();
  private final List<double[]> products = new ArrayList<>();

  public ProjectedInitialGuess(SaddleSolver solver, Tangent tangent) {
    this.solver = solver;
    rowScaling = tangent.rowScaling;
    ranks = tangent.mesh.ranks();
  }

  public void remember(SolveAccuracy aim, double[] change) {
    List<double[]> changes = aim == SolveAccuracy.FOLLOW ? cracking : creeping;
    double[] kept = changes.size() < KEPT ? new double[change.length] : changes.remove(0);
    System.arraycopy(change, 0, kept, 0, kept.length);
    changes.add(kept);
  }

  /** Sets {@code step} to the best combination, and says whether it is worth trying. Collective. */
  public boolean mix(SolveAccuracy aim, double[] residual, double[] step) {
    List<double[]> changes = aim == SolveAccuracy.FOLLOW ? cracking : creeping;
    int count = changes.size();
    if (count == 0) {
      return false;
    }
    System.arraycopy(residual, 0, step, 0, step.length);
    double[][] gram = gram(changes, step);
    RealMatrix normal = MatrixUtils.createRealMatrix(count, count);
    RealVector right = MatrixUtils.createRealVector(count);
    double[] scales = new double[count];
    for (int row = 0; row < count; row++) {
      scales[row] = gram[row][row] > 0 ? 1 / Math.sqrt(gram[row][row]) : 0;
      right.setEntry(row, scales[row] * gram[count][row]);
      for (int column = 0; column <= row; column++) {
        // Regularised: the changes are nearly parallel, and the products have single precision.
        double entry = row == column ? 1 + 1e-6 : scales[row] * scales[column] * gram[row][column];
        normal.setEntry(row, column, entry);
        normal.setEntry(column, row, entry);
      }
    }
    RealVector shares = new SingularValueDecomposition(normal).getSolver().solve(right);
    Arrays.fill(step, 0);
    for (int row = 0; row < count; row++) {
      Arithmetic.axpby(shares.getEntry(row) * scales[row], changes.get(row), 1, step, step.length);
    }
    return shares.dotProduct(right) > (1 - USEFUL * USEFUL) * gram[count][count];
  }

  /** The lower triangle of the inner products among the changes' forces and then the residual. */
  private double[][] gram(List<double[]> changes, double[] residual) {
    int rows = changes.size() + 1;
    double[] sums = new double[rows * rows];
    while (products.size() < changes.size()) {
      products.add(new double[residual.length]);
    }
    for (int row = 0; row < rows; row++) {
      double[] forces = row < changes.size() ? products.get(row) : residual;
      if (row < changes.size()) {
        solver.multiply(changes.get(row), forces);
      }
      rowScaling.apply(forces, 0, forces.length);
      for (int column = 0; column <= row; column++) {
        sums[row * rows + column] =
            Arithmetic.dot(forces, column == row ? forces : products.get(column), 0, forces.length);
      }
    }
    ranks.sum(sums);
    double[][] gram = new double[rows][];
    Arrays.setAll(gram, row -> Arrays.copyOfRange(sums, row * rows, (row + 1) * rows));
    return gram;
  }
}
