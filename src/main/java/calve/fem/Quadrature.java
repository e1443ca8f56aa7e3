package calve.fem;

import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * A rule of integration on a segment, triangle or tetrahedron.
 *
 * @param points {@code corners} barycentric coordinates a point
 * @param weights they add up to 1
 */
public record Quadrature(int corners, double[] points, double[] weights) {

  /** The rule of degree 2 whose point i lies nearest corner i. */
  public static Quadrature degreeTwo(int dimension) {
    int corners = dimension + 1;
    double[] points = new double[corners * corners];
    double[] weights = new double[corners];
    orbit(points, weights, 0, corners, farCoordinate(dimension), 1.0 / corners);
    return new Quadrature(corners, points, weights);
  }

  /** The rule of one point. */
  public static Quadrature centre(int dimension) {
    double[] point = new double[dimension + 1];
    Arrays.fill(point, 1.0 / point.length);
    return new Quadrature(point.length, point, new double[] {1});
  }

  /** In the rule of degree 2, a point's coordinate for every corner but its own. */
  public static double farCoordinate(int dimension) {
    return dimension == 2 ? 1.0 / 6 : (5 - Math.sqrt(5)) / 20;
  }

  /** Gauss's three points on a segment, or the six of Strang and Fix on a triangle. */
  public static Quadrature degreeFour(int dimension) {
    double[] weights = new double[3 * dimension];
    double[] points = new double[weights.length * (dimension + 1)];
    if (dimension == 1) {
      orbit(points, weights, 0, 2, (1 - Math.sqrt(0.6)) / 2, 5.0 / 18);
      points[4] = 0.5;
      points[5] = 0.5;
      weights[2] = 8.0 / 18;
    } else {
      orbit(points, weights, 0, 3, 0.445948490915965, 0.223381589678011);
      orbit(points, weights, 3, 3, 0.091576213509771, 1.0 / 3 - 0.223381589678011);
    }
    return new Quadrature(dimension + 1, points, weights);
  }

  public int count() {
    return weights.length;
  }

  /** The value at a point of a linear field, in the cell whose corners start at {@code first}. */
  public double interpolate(double[] field, int[] cellVertices, int first, int point) {
    double value = 0;
    for (int corner = 0; corner < corners; corner++) {
      value += points[point * corners + corner] * field[cellVertices[first + corner]];
    }
    return value;
  }

  /** For each corner, the weight of each point in the linear least-squares fit through them. */
  public double[][] cornerFit() {
    RealMatrix design = MatrixUtils.createRealMatrix(count(), corners);
    RealMatrix rows = MatrixUtils.createRealMatrix(count(), count());
    for (int point = 0; point < count(); point++) {
      rows.setEntry(point, point, Math.sqrt(weights[point]));
      for (int corner = 0; corner < corners; corner++) {
        design.setEntry(point, corner, points[point * corners + corner]);
      }
    }
    return new QRDecomposition(rows.multiply(design)).getSolver().solve(rows).getData();
  }

  /** Adds one point for each corner, with the coordinate {@code far} for all other corners. */
  private static void orbit(
      double[] points, double[] weights, int first, int corners, double far, double weight) {
    for (int own = 0; own < corners; own++) {
      weights[first + own] = weight;
      for (int corner = 0; corner < corners; corner++) {
        points[(first + own) * corners + corner] = corner == own ? 1 - (corners - 1) * far : far;
      }
    }
  }
}
