package calve.mesh.query;

import calve.mesh.Mesh;
import calve.mesh.Simplex;

/** The initial shape of one cell at a time, in a buffer that is reused. */
public final class CellShape {
  private static final int[] IN_ORDER = {0, 1, 2, 3};

  private final Mesh mesh;
  private final int dimension;
  private final double[] corners;

  public CellShape(Mesh mesh) {
    this.mesh = mesh;
    this.dimension = mesh.dimension();
    this.corners = new double[dimension * (dimension + 1)];
  }

  /**
   * A cell's size, as {@code mesh.crack_size} means it: the side of the least cube whose six
   * tetrahedra (in 2D, square whose two triangles) are as long as the cell and as large.
   */
  public static double size(double[] corners, int dimension) {
    double longest = Simplex.longestEdgeSquared(dimension, corners, IN_ORDER, 0);
    double volume = Math.abs(Simplex.volume(dimension, corners, IN_ORDER, 0));
    double side = dimension == 2 ? Math.sqrt(2 * volume) : Math.cbrt(6 * volume);
    return Math.max(side, Math.sqrt(longest / dimension));
  }

  /** A cell's corners, valid until the next call. */
  public double[] corners(int cell) {
    for (int corner = 0; corner <= dimension; corner++) {
      int vertex = mesh.cellVertices()[cell * (dimension + 1) + corner];
      System.arraycopy(mesh.initial(), vertex * dimension, corners, corner * dimension, dimension);
    }
    return corners;
  }
}
