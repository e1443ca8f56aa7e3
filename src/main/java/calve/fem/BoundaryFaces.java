package calve.fem;

import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.stream.IntStream;

/** This rank's faces on the boundary: segments in 2D, triangles in 3D. */
public final class BoundaryFaces {
  private final Mesh mesh;
  private final int dimension;
  private final CellMetrics metrics;

  /** For each face, its place in the mesh's face tags. */
  private final int[] places;

  /** For the face opposite each corner, the cell's nodes on it: corners, then edges. */
  private final int[][] localNodes;

  private final double[] gradients = new double[12];

  BoundaryFaces(Mesh mesh, CellMetrics metrics) {
    this.mesh = mesh;
    this.metrics = metrics;
    dimension = mesh.dimension();
    int[] tags = mesh.faceTags();
    places = IntStream.range(0, tags.length).filter(place -> tags[place] >= 0).toArray();
    localNodes =
        IntStream.rangeClosed(0, dimension).mapToObj(this::nodesOpposite).toArray(int[][]::new);
  }

  public int count() {
    return places.length;
  }

  /** The number of quadratic nodes on a face. */
  public int nodesPerFace() {
    return localNodes[0].length;
  }

  public int tag(int face) {
    return mesh.faceTags()[places[face]];
  }

  public int cell(int face) {
    return places[face] / (dimension + 1);
  }

  /** The place in its cell of one of a face's corners. */
  public int cellCorner(int face, int corner) {
    return localNodes[places[face] % (dimension + 1)][corner];
  }

  public int vertex(int face, int corner) {
    return mesh.cellVertices()[cell(face) * (dimension + 1) + cellCorner(face, corner)];
  }

  /** A face's nodes are in the order of {@link QuadraticCell#shapesAt}. */
  public int node(int face, int local) {
    return mesh.cellNodes()[cell(face) * Simplex.nodeCount(dimension) + cellCorner(face, local)];
  }

  /** Fills in the outward unit normal in the current shape, and returns the face's area. */
  public double normal(int face, double[] normal) {
    metrics.gradients(cell(face), gradients);
    int first = places[face] % (dimension + 1) * dimension;
    double square = 0;
    for (int i = 0; i < dimension; i++) {
      square += gradients[first + i] * gradients[first + i];
    }
    double length = Math.sqrt(square);
    for (int i = 0; i < dimension; i++) {
      normal[i] = -gradients[first + i] / length;
    }
    return dimension * metrics.volumes()[cell(face)] * length;
  }

  private int[] nodesOpposite(int corner) {
    int[][] edges = Simplex.edges(dimension);
    int[] corners = IntStream.rangeClosed(0, dimension).filter(other -> other != corner).toArray();
    IntStream middles =
        IntStream.range(0, dimension * (dimension - 1) / 2)
            .map(side -> edgeBetween(edges, corners[edges[side][0]], corners[edges[side][1]]));
    return IntStream.concat(IntStream.of(corners), middles).toArray();
  }

  private int edgeBetween(int[][] edges, int low, int high) {
    return dimension
        + 1
        + IntStream.range(0, edges.length)
            .filter(edge -> edges[edge][0] == low && edges[edge][1] == high)
            .findFirst()
            .orElseThrow();
  }
}
