package calve.fracture.tips;

import calve.fem.Arithmetic;
import calve.fem.DegradationField;
import calve.fem.Quadrature;
import calve.material.Tensors;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Finds stress intensity factors by projecting the stress in a ring around a tip on the {@link
 * WilliamsSeries}, in the least squares of a domain integral. Unlike the J-integral it needs no
 * displacement, and so has a meaning in ice that has crept: the K of elastic ice under the same
 * forces on that ring.
 */
public final class TipIntegral {
  /** The ring's hole, as a share of its radius. */
  private static final double HOLE = 0.3;

  /** Ice that is weaker than this is no part of the ring. */
  private static final double SOUND = 0.75;

  /** A ring must have this many points for each term. */
  private static final int POINTS_A_TERM = 4;

  private static final int TERMS = WilliamsSeries.TERMS;
  private static final int ROW = TERMS + 1;

  /** The stress of the ice. */
  @FunctionalInterface
  public interface Stress {
    /**
     * Fills a tensor at a point, less any part that balances the weight and the sea and leaves a
     * vertical crack's faces free.
     */
    void at(int cell, int point, double[] stress);
  }

  private final Mesh mesh;
  private final DegradationField degradation;
  private final Quadrature rule;
  private final double[][] terms = new double[ROW][WilliamsSeries.COMPONENTS];
  private final double[] place = new double[3];
  private final double[] tensor = new double[Tensors.SIZE];

  public TipIntegral(Mesh mesh, DegradationField degradation) {
    this.mesh = mesh;
    this.degradation = degradation;
    rule = Quadrature.degreeTwo(mesh.dimension());
  }

  /** Collective. */
  public TipLoad load(Tip tip, Stress stress) {
    double[][] axes = {
      tip.ahead().toArray(),
      tip.normal().toArray(),
      tip.ahead().crossProduct(tip.normal()).toArray()
    };
    double[] origin = tip.place().toArray();
    // The normal equations, with their right-hand side as a last column; and then the points'
    // number.
    double[] sums = new double[TERMS * ROW + 1];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int point = 0; point < rule.count(); point++) {
        locate(cell, point, origin);
        double ahead = Arithmetic.dot(place, axes[0], 0, 3) / tip.radius();
        double across = Arithmetic.dot(place, axes[1], 0, 3) / tip.radius();
        double r = Math.sqrt(ahead * ahead + across * across);
        if (r > HOLE
            && r < 1
            && Math.abs(Arithmetic.dot(place, axes[2], 0, 3)) < tip.halfWidth()
            && degradation.atPoint(cell, point) > SOUND) {
          stress.at(cell, point, tensor);
          WilliamsSeries.evaluate(ahead, across, terms);
          double volume =
              Simplex.volume(
                  mesh.dimension(), mesh.initial(), mesh.cellVertices(), cell * rule.corners());
          add(volume * (r - HOLE) * (1 - r), axes, sums);
        }
      }
    }
    return solve(tip, mesh.ranks().sum(sums));
  }

  private void locate(int cell, int point, double[] origin) {
    int d = mesh.dimension();
    Arrays.fill(place, 0);
    for (int corner = 0; corner <= d; corner++) {
      int vertex = mesh.cellVertices()[cell * (d + 1) + corner];
      for (int axis = 0; axis < d; axis++) {
        place[axis] += rule.points()[point * (d + 1) + corner] * mesh.initial()[vertex * d + axis];
      }
    }
    Tensors.toSpace(d, place);
    Arithmetic.axpby(-1, origin, 1, place, 3);
  }

  private void add(double weight, double[][] axes, double[] sums) {
    double[] found = terms[TERMS];
    found[0] = Tensors.between(tensor, 0, axes[0], axes[0]);
    found[1] = Tensors.between(tensor, 0, axes[1], axes[1]);
    found[2] = WilliamsSeries.SHEAR * Tensors.between(tensor, 0, axes[0], axes[1]);
    found[3] = WilliamsSeries.SHEAR * Tensors.between(tensor, 0, axes[0], axes[2]);
    found[4] = WilliamsSeries.SHEAR * Tensors.between(tensor, 0, axes[1], axes[2]);
    for (int row = 0; row < TERMS; row++) {
      for (int column = row; column < ROW; column++) {
        sums[row * ROW + column] +=
            weight * Arithmetic.dot(terms[row], terms[column], 0, found.length);
      }
    }
    sums[TERMS * ROW]++;
  }

  private static TipLoad solve(Tip tip, double[] sums) {
    if (sums[TERMS * ROW] < POINTS_A_TERM * TERMS) {
      return new TipLoad(tip, Double.NaN, Double.NaN, Double.NaN);
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(TERMS, TERMS);
    RealVector right = MatrixUtils.createRealVector(TERMS);
    for (int row = 0; row < TERMS; row++) {
      right.setEntry(row, sums[row * ROW + TERMS]);
      for (int column = 0; column < TERMS; column++) {
        matrix.setEntry(row, column, sums[Math.min(row, column) * ROW + Math.max(row, column)]);
      }
    }
    RealVector factors =
        new SingularValueDecomposition(matrix)
            .getSolver()
            .solve(right)
            .mapMultiply(Math.sqrt(2 * Math.PI * tip.radius()));
    return new TipLoad(tip, factors.getEntry(0), factors.getEntry(1), factors.getEntry(2));
  }
}
