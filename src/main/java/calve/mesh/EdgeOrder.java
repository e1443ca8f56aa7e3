package calve.mesh;

/**
 * The order in which {@link Bisection} cuts edges: the longest in the initial shape first, and ties
 * by key. It depends on the edges alone.
 *
 * <p>An edge of a tetrahedron is <i>wide</i> if on the map it is over 1.5 ice thicknesses long. All
 * wide edges over one line of the map count as equally long, and are cut together. So a thin shelf
 * is refined by columns, and keeps the vertical lines of nodes that its solver needs.
 */
final class EdgeOrder {
  /** In thicknesses. The diagonals of a cube of ice are not wide. */
  private static final double WIDE = 1.5;

  private final Leaves leaves;
  private final VertexTable vertices;
  private final int[][] edges;

  EdgeOrder(Leaves leaves) {
    this.leaves = leaves;
    vertices = leaves.vertices;
    edges = Simplex.edges(leaves.dimension);
  }

  /** The two corners of a cell's first edge. */
  int[] first(int cell) {
    int[] first = edges[0];
    double most = -1;
    for (int[] edge : edges) {
      double squared = squaredLength(leaves.vertex(cell, edge[0]), leaves.vertex(cell, edge[1]));
      if (squared > most || (squared == most && winsTie(cell, edge, first))) {
        first = edge;
        most = squared;
      }
    }
    return first;
  }

  boolean isWide(int a, int b) {
    return leaves.dimension == 3 && squaredOnMap(a, b) > WIDE * WIDE * squaredThickness(a, b);
  }

  /** Whether two vertices stand one above the other. */
  boolean areStacked(int a, int b) {
    return squaredOnMap(a, b) == 0;
  }

  private double squaredLength(int a, int b) {
    return isWide(a, b)
        ? squaredOnMap(a, b) + squaredThickness(a, b)
        : Simplex.squaredDistance(
            leaves.dimension, vertices.rows, a * vertices.width, b * vertices.width);
  }

  private boolean winsTie(int cell, int[] edge, int[] other) {
    for (int axis = 0; axis < 2; axis++) {
      if (place(cell, edge, axis) != place(cell, other, axis)) {
        return place(cell, edge, axis) > place(cell, other, axis);
      }
    }
    return key(cell, edge) > key(cell, other);
  }

  /** Of a wide edge on the map; the same for all others. */
  private double place(int cell, int[] edge, int axis) {
    return isWide(leaves.vertex(cell, edge[0]), leaves.vertex(cell, edge[1]))
        ? leaves.coordinate(cell, edge[0], axis) + leaves.coordinate(cell, edge[1], axis)
        : Double.NEGATIVE_INFINITY;
  }

  private long key(int cell, int[] edge) {
    return EntityKeys.edge(
        vertices.keys[leaves.vertex(cell, edge[0])], vertices.keys[leaves.vertex(cell, edge[1])]);
  }

  private double squaredOnMap(int a, int b) {
    return Simplex.squaredDistance(2, vertices.rows, a * vertices.width, b * vertices.width);
  }

  private double squaredThickness(int a, int b) {
    double mean = (thickness(a) + thickness(b)) / 2;
    return mean * mean;
  }

  private double thickness(int vertex) {
    int surface = vertex * vertices.width + leaves.dimension;
    return vertices.rows[surface] - vertices.rows[surface + 1];
  }
}
