package calve.fem;

import calve.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** A mesh in its current shape, with what every solver on it shares. */
public final class DeformedMesh {
  private final Mesh mesh;
  private final double[] positions;
  private final CellMetrics metrics;
  private final BoundaryFaces faces;
  private final Sparsity vertexPattern;
  private long moves;
  private double @Nullable [] laplacian;
  private double @Nullable [] vertexVolumes;

  /** Keeps {@code positions} itself, which has the mesh's dimension of values for each vertex. */
  public DeformedMesh(Mesh mesh, double[] positions) {
    this.mesh = mesh;
    this.positions = positions;
    metrics = new CellMetrics(mesh, positions);
    faces = new BoundaryFaces(mesh, metrics);
    vertexPattern = Sparsity.ofVertices(mesh);
  }

  public Mesh mesh() {
    return mesh;
  }

  public double[] positions() {
    return positions;
  }

  /** A vertex's current height. */
  public double z(int vertex) {
    return positions[(vertex + 1) * mesh.dimension() - 1];
  }

  public CellMetrics metrics() {
    return metrics;
  }

  public BoundaryFaces faces() {
    return faces;
  }

  public Sparsity vertexPattern() {
    return vertexPattern;
  }

  /** This rank's share of the stiffness matrix of linear elements, by entry of their pattern. */
  public double[] laplacian() {
    if (laplacian == null) {
      laplacian = new double[vertexPattern.neighbours().length];
      metrics.addLaplacian(vertexPattern, cell -> 1, laplacian);
    }
    return laplacian;
  }

  /** This rank's share of their lumped mass matrix. */
  public double[] vertexVolumes() {
    if (vertexVolumes == null) {
      vertexVolumes = new double[mesh.vertices().size()];
      int corners = mesh.dimension() + 1;
      for (int at = 0; at < mesh.cellCount() * corners; at++) {
        vertexVolumes[mesh.cellVertices()[at]] += metrics.volumes()[at / corners] / corners;
      }
    }
    return vertexVolumes;
  }

  /** Puts the vertices at new positions. */
  public void moveTo(double[] moved) {
    System.arraycopy(moved, 0, positions, 0, positions.length);
    metrics.update(positions);
    laplacian = null;
    vertexVolumes = null;
    moves++;
  }

  /** How often it has been moved. */
  public long moves() {
    return moves;
  }
}
