package calve.mesh;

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
