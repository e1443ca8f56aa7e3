package calve.fem;

import calve.mesh.Mesh;
import calve.mesh.Simplex;

/**
 * Strains of a quadratic vector field at the points of {@link Quadrature#degreeTwo}, and the
 * transpose of that map, one cell at a time. Tensors are xx, yy, zz, xy, yz, xz, in 2D too, where
 * the plane is (x, z). One object serves one thread.
 *
 * <p>At point q, a field's derivative by barycentric coordinate b is {@code S(b) + RISE U(b, q)},
 * where U(b, q) is its value at the node between corners b and q, and S does not depend on q. That
 * halves the work of a table of shape functions.
 */
public abstract sealed class QuadraticCell permits QuadraticTriangle, QuadraticTetrahedron {
  /** The number of values in a tensor. */
  public static final int TENSOR = 6;

  private static final int[][] SLOTS_2D = {{0, 5}, {5, 2}};
  private static final int[][] SLOTS_3D = {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}};

  final int[] cellNodes;
  final double[] gradients;
  private final int[] cellVertices;
  private final int points;

  /** At a point, the linear shape functions are {@code far}, and its own is {@code far + rise}. */
  private final double far;

  private final double rise;

  QuadraticCell(Mesh mesh, CellMetrics metrics) {
    cellNodes = mesh.cellNodes();
    cellVertices = mesh.cellVertices();
    gradients = metrics.batchedGradients();
    points = mesh.dimension() + 1;
    far = Quadrature.farCoordinate(mesh.dimension());
    rise = 1 - points * far;
  }

  public static QuadraticCell of(Mesh mesh, CellMetrics metrics) {
    return mesh.dimension() == 2
        ? new QuadraticTriangle(mesh, metrics)
        : new QuadraticTetrahedron(mesh, metrics);
  }

  /** Where in a tensor each pair of the mesh's axes is. The array is shared: do not change it. */
  public static int[][] slots(int dimension) {
    return dimension == 2 ? SLOTS_2D : SLOTS_3D;
  }

  /** The value of each quadratic shape function of a simplex, at each point of a rule. */
  public static double[][] shapes(Quadrature rule) {
    double[][] shapes = new double[rule.count()][rule.corners() * (rule.corners() + 1) / 2];
    for (int point = 0; point < rule.count(); point++) {
      shapesAt(rule.points(), point * rule.corners(), rule.corners(), shapes[point]);
    }
    return shapes;
  }

  /** The same at one point, whose barycentric coordinates start at {@code first}. */
  public static void shapesAt(double[] coordinates, int first, int corners, double[] out) {
    for (int corner = 0; corner < corners; corner++) {
      out[corner] = coordinates[first + corner] * (2 * coordinates[first + corner] - 1);
    }
    // A segment's edge, and a triangle's, come first among a tetrahedron's.
    int[][] edges = Simplex.edges(3);
    for (int edge = 0; edge < corners * (corners - 1) / 2; edge++) {
      out[corners + edge] =
          4 * coordinates[first + edges[edge][0]] * coordinates[first + edges[edge][1]];
    }
  }

  /** Fills {@code out} with each shape function's gradient at a point of a rule. */
  public static void shapeGradients(Quadrature rule, int point, double[] linear, double[] out) {
    int corners = rule.corners();
    int dimension = corners - 1;
    double[] at = rule.points();
    int[][] edges = Simplex.edges(dimension);
    for (int i = 0; i < dimension; i++) {
      for (int corner = 0; corner < corners; corner++) {
        out[corner * dimension + i] =
            (4 * at[point * corners + corner] - 1) * linear[corner * dimension + i];
      }
      for (int edge = 0; edge < edges.length; edge++) {
        int a = edges[edge][0];
        int b = edges[edge][1];
        out[(corners + edge) * dimension + i] =
            4 * at[point * corners + a] * linear[b * dimension + i]
                + 4 * at[point * corners + b] * linear[a * dimension + i];
      }
    }
  }

  /** Fills {@code values} with a linear field's values at a cell's points. */
  public void interpolate(int cell, double[] field, double[] values) {
    interpolate(cell, field, 1, 0, values);
  }

  /** The same for one component of a field that has {@code width} values at each vertex. */
  public void interpolate(int cell, double[] field, int width, int component, double[] values) {
    // A loop of so few turns costs several times its body.
    int first = cell * points;
    double last = points == 4 ? field[cellVertices[first + 3] * width + component] : 0;
    double a = field[cellVertices[first] * width + component];
    double b = field[cellVertices[first + 1] * width + component];
    double c = field[cellVertices[first + 2] * width + component];
    double common = far * (a + b + c + last);
    values[0] = common + rise * a;
    values[1] = common + rise * b;
    values[2] = common + rise * c;
    if (points == 4) {
      values[3] = common + rise * last;
    }
  }

  /** Subtracts from a linear field the transpose of {@link #interpolate} times the values. */
  public void subtractAtVertices(int cell, double[] values, double[] field) {
    subtractAtVertices(cell, values, field, 1, 0);
  }

  /** The same for one component of a field that has {@code width} values at each vertex. */
  public void subtractAtVertices(
      int cell, double[] values, double[] field, int width, int component) {
    int first = cell * points;
    double common = far * (values[0] + values[1] + values[2] + (points == 4 ? values[3] : 0));
    field[cellVertices[first] * width + component] -= common + rise * values[0];
    field[cellVertices[first + 1] * width + component] -= common + rise * values[1];
    field[cellVertices[first + 2] * width + component] -= common + rise * values[2];
    if (points == 4) {
      field[cellVertices[first + 3] * width + component] -= common + rise * values[3];
    }
  }

  /**
   * Adds to one component of nodal forces the sum over the points of a force times each shape
   * function.
   */
  public void addAtNodes(int cell, double[] values, double[] forces, int axis) {
    int d = points - 1;
    int[][] edges = Simplex.edges(d);
    int first = cell * (points + edges.length);
    double total = values[0] + values[1] + values[2] + (d == 3 ? values[3] : 0);
    for (int corner = 0; corner <= d; corner++) {
      forces[cellNodes[first + corner] * d + axis] +=
          far * (2 * far - 1) * total + rise * (4 * far + 2 * rise - 1) * values[corner];
    }
    for (int edge = 0; edge < edges.length; edge++) {
      forces[cellNodes[first + points + edge] * d + axis] +=
          4 * far * (far * total + rise * (values[edges[edge][0]] + values[edges[edge][1]]));
    }
  }

  /** Fills {@code strains} with the symmetric gradient of a nodal field at each point of a cell. */
  public abstract void strains(int cell, double[] field, double[] strains);

  /** Adds to nodal forces the sum over a cell's points of {@code stress : grad v}. */
  public abstract void addForces(int cell, double[] weightedStresses, double[] forces);
}
