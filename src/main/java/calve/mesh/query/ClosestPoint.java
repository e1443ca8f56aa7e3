package calve.mesh.query;

import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The point of a simplex that is closest to a target.
 *
 * @param weights its barycentric coordinates
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record ClosestPoint(double[] weights, double distance) {

  /**
   * Projects the target on every face, edge and corner, and keeps the nearest projection that falls
   * inside its own.
   *
   * @param corners one row a corner; only as many columns count as the target has
   * @param allowed a bit for each corner that may take part
   */
  public static ClosestPoint of(double[][] corners, int allowed, double[] target) {
    ClosestPoint best = new ClosestPoint(new double[corners.length], Double.POSITIVE_INFINITY);
    for (int subset = allowed; subset > 0; subset = (subset - 1) & allowed) {
      double[] weights = project(corners, subset, target);
      double square = 0;
      for (int axis = 0; axis < target.length; axis++) {
        double offset = interpolate(corners, weights, axis) - target[axis];
        square += offset * offset;
      }
      if (isInside(weights) && Math.sqrt(square) < best.distance) {
        best = new ClosestPoint(weights, Math.sqrt(square));
      }
    }
    return best;
  }

  public static double interpolate(double[][] corners, double[] weights, int axis) {
    double value = 0;
    for (int corner = 0; corner < corners.length; corner++) {
      value += weights[corner] * corners[corner][axis];
    }
    return value;
  }

  private static boolean isInside(double[] weights) {
    for (double weight : weights) {
      if (!(weight >= 0)) {
        return false;
      }
    }
    return true;
  }

  private static double[] project(double[][] corners, int subset, double[] target) {
    int first = Integer.numberOfTrailingZeros(subset);
    int[] others = new int[Integer.bitCount(subset) - 1];
    for (int i = 0, corner = first + 1; i < others.length; corner++) {
      if ((subset >> corner & 1) == 1) {
        others[i++] = corner;
      }
    }
    double[] weights = new double[corners.length];
    weights[first] = 1;
    if (others.length == 0) {
      return weights;
    }
    RealMatrix edges = MatrixUtils.createRealMatrix(target.length, others.length);
    RealVector offset = MatrixUtils.createRealVector(target);
    for (int axis = 0; axis < target.length; axis++) {
      offset.addToEntry(axis, -corners[first][axis]);
      for (int i = 0; i < others.length; i++) {
        edges.setEntry(axis, i, corners[others[i]][axis] - corners[first][axis]);
      }
    }
    DecompositionSolver solver = new QRDecomposition(edges).getSolver();
    double[] shares = solver.isNonSingular() ? solver.solve(offset).toArray() : new double[0];
    for (int i = 0; i < shares.length; i++) {
      weights[others[i]] = shares[i];
      weights[first] -= shares[i];
    }
    return weights;
  }
}
