package calve.mesh;

import java.util.Arrays;

/** The local numbering of a triangle or tetrahedron: corners, then edges, in VTK's order. */
public final class Simplex {
  private static final int[][] TRIANGLE = {{0, 1}, {1, 2}, {0, 2}};
  private static final int[][] TETRAHEDRON = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};

  private Simplex() {}

  /** The two corners of each edge, the lower first. The array is shared: do not change it. */
  public static int[][] edges(int dimension) {
    return dimension == 2 ? TRIANGLE : TETRAHEDRON;
  }

  /** The number of nodes of a quadratic cell. */
  public static int nodeCount(int dimension) {
    return dimension + 1 + edges(dimension).length;
  }

  /** For each quadratic node, the corners at the ends of its edge, or its own corner twice. */
  public static int[][] nodeEnds(int dimension) {
    int[][] ends = new int[nodeCount(dimension)][];
    Arrays.setAll(
        ends, n -> n <= dimension ? new int[] {n, n} : edges(dimension)[n - dimension - 1]);
    return ends;
  }

  /**
   * The corners of the half in which corner {@code moved} has gone halfway to corner {@code kept},
   * as weights of the whole cell's corners.
   */
  static double[] half(int dimension, int kept, int moved) {
    int corners = dimension + 1;
    double[] weights = new double[corners * corners];
    for (int corner = 0; corner < corners; corner++) {
      weights[corner * corners + corner] = 1;
    }
    weights[moved * corners + moved] = 0.5;
    weights[moved * corners + kept] = 0.5;
    return weights;
  }

  /** The squared length of the longest edge of the cell whose corners start at {@code first}. */
  public static double longestEdgeSquared(
      int dimension, double[] coordinates, int[] cells, int first) {
    double most = 0;
    for (int[] edge : edges(dimension)) {
      int a = cells[first + edge[0]] * dimension;
      int b = cells[first + edge[1]] * dimension;
      most = Math.max(most, squaredDistance(dimension, coordinates, a, b));
    }
    return most;
  }

  /** Between the points whose coordinates start at {@code a} and at {@code b}. */
  public static double squaredDistance(int dimension, double[] coordinates, int a, int b) {
    double squared = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double step = coordinates[a + axis] - coordinates[b + axis];
      squared += step * step;
    }
    return squared;
  }

  /** The signed volume (an area in 2D) of the cell whose corners start at {@code cells[first]}. */
  public static double volume(int dimension, double[] coordinates, int[] cells, int first) {
    int a = cells[first] * dimension;
    int b = cells[first + 1] * dimension;
    int c = cells[first + 2] * dimension;
    double bx = coordinates[b] - coordinates[a];
    double by = coordinates[b + 1] - coordinates[a + 1];
    double cx = coordinates[c] - coordinates[a];
    double cy = coordinates[c + 1] - coordinates[a + 1];
    if (dimension == 2) {
      return (bx * cy - by * cx) / 2;
    }
    int d = cells[first + 3] * dimension;
    double bz = coordinates[b + 2] - coordinates[a + 2];
    double cz = coordinates[c + 2] - coordinates[a + 2];
    double dx = coordinates[d] - coordinates[a];
    double dy = coordinates[d + 1] - coordinates[a + 1];
    double dz = coordinates[d + 2] - coordinates[a + 2];
    return (dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx)) / 6;
  }
}
