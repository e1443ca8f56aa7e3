package calve.fem;

import calve.failure.SolverFailure;
import calve.mesh.Mesh;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Conjugate gradients with Jacobi's preconditioner, for a symmetric matrix on the vertices and a
 * field of several components. It serves the many small solves of a pass, which start near their
 * answer, and would cost less than handing their matrix to PETSc. All is collective.
 */
public final class VertexSystem {
  private static final int MOST_ITERATIONS = 5000;

  /** This rank's share of the matrix, by entry of the vertices' pattern. */
  public final double[] values;

  private final Mesh mesh;
  private final Sparsity pattern;
  private final int width;
  private final int[] diagonalEntries;
  private final double[] diagonal;
  private final double[] residual;
  private final double[] direction;
  private final double[] product;
  private final double[] sums = new double[3];

  public VertexSystem(DeformedMesh shape, int width) {
    mesh = shape.mesh();
    pattern = shape.vertexPattern();
    this.width = width;
    values = new double[pattern.neighbours().length];
    diagonalEntries =
        IntStream.range(0, mesh.vertices().size()).map(v -> pattern.find(v, v)).toArray();
    diagonal = new double[diagonalEntries.length];
    residual = new double[diagonal.length * width];
    direction = new double[residual.length];
    product = new double[residual.length];
  }

  /** The place in {@link #values} of a vertex's diagonal entry. */
  public int diagonalEntry(int vertex) {
    return diagonalEntries[vertex];
  }

  /**
   * Improves x at some vertices, and holds it at the others.
   *
   * @param rows those vertices, ascending, on every rank that has them
   * @param right this rank's share of the right-hand side
   * @param tolerance the size of Jacobi's correction at which it stops, over that of x
   */
  public void solve(IntArrayList rows, double[] right, double[] x, double tolerance) {
    Arrays.setAll(diagonal, vertex -> values[diagonalEntries[vertex]]);
    mesh.vertices().halo().sum(diagonal, 1);
    Arrays.fill(direction, 0);
    Arrays.fill(product, 0);
    multiply(rows, x);
    Arithmetic.axpby(1, right, -1, product, product.length);
    mesh.vertices().halo().sum(product, width);
    System.arraycopy(product, 0, residual, 0, residual.length);
    advance(rows, 0, x);
    double energy = Double.POSITIVE_INFINITY;
    for (int iteration = 0; !(sums[1] <= tolerance * tolerance * sums[2]); iteration++) {
      if (iteration == MOST_ITERATIONS || !Double.isFinite(sums[1])) {
        throw new SolverFailure("a solve for the cracks' fields did not converge");
      }
      turn(rows, sums[0] / energy);
      energy = sums[0];
      double curvature = mesh.ranks().sum(multiply(rows, direction));
      mesh.vertices().halo().sum(product, width);
      advance(rows, energy / curvature, x);
    }
  }

  /** Sets this rank's share of the product, and returns its share of {@code x . A x}. */
  private double multiply(IntArrayList rows, double[] x) {
    int[] starts = pattern.starts();
    int[] columns = pattern.neighbours();
    double total = 0;
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.getInt(k);
      int i = 0;
      // Three components at a time share each entry's loads, and their sums do not wait for each
      // other.
      for (; i + 3 <= width; i += 3) {
        double first = 0;
        double second = 0;
        double third = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
          int from = columns[entry] * width + i;
          first += values[entry] * x[from];
          second += values[entry] * x[from + 1];
          third += values[entry] * x[from + 2];
        }
        int at = row * width + i;
        product[at] = first;
        product[at + 1] = second;
        product[at + 2] = third;
        total += first * x[at] + second * x[at + 1] + third * x[at + 2];
      }
      for (; i < width; i++) {
        double sum = 0;
        for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
          sum += values[entry] * x[columns[entry] * width + i];
        }
        product[row * width + i] = sum;
        total += sum * x[row * width + i];
      }
    }
    return total;
  }

  private void turn(IntArrayList rows, double beta) {
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.getInt(k);
      double inverse = 1 / diagonal[row];
      for (int at = row * width; at < (row + 1) * width; at++) {
        direction[at] = inverse * residual[at] + beta * direction[at];
      }
    }
  }

  /**
   * Takes a step, and sums {@code r . z}, {@code z . z} and {@code x . x}, for Jacobi's correction
   * z.
   */
  private void advance(IntArrayList rows, double alpha, double[] x) {
    Arrays.fill(sums, 0);
    int owned = mesh.vertices().owned();
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.getInt(k);
      double inverse = 1 / diagonal[row];
      for (int at = row * width; at < (row + 1) * width; at++) {
        x[at] += alpha * direction[at];
        residual[at] -= alpha * product[at];
        if (row < owned) {
          double z = inverse * residual[at];
          sums[0] += z * residual[at];
          sums[1] += z * z;
          sums[2] += x[at] * x[at];
        }
      }
    }
    mesh.ranks().sum(sums);
  }
}
