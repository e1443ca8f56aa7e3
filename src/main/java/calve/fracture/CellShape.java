package calve.fracture;

import calve.mesh.Mesh;

/** The initial shape of one cell at a time, in a buffer that is reused. */
public final class CellShape {
  private final Mesh mesh;
  private final int dimension;
  private final double[] corners;

  public CellShape(Mesh mesh) {
    this.mesh = mesh;
    this.dimension = mesh.dimension();
    this.corners = new double[dimension * (dimension + 1)];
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
