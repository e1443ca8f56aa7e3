package calve.geometry.slab;

import calve.geometry.Meshing;
import calve.mesh.RootMesh;
import java.util.Arrays;
import java.util.List;

/**
 * A tensor grid cut into simplices around the diagonal from each box's lowest corner (Kuhn's
 * triangulation): two triangles or six tetrahedra a box. Its faces are named as a slab's.
 */
public final class KuhnMesh {
  public static final List<String> SECTION_FACES = List.of("upstream", "front", "base", "surface");
  private static final List<String> SOLID_FACES =
      List.of("upstream", "front", "left", "right", "base", "surface");

  /** Each simplex walks from the lowest corner to the highest along the axes in one order. */
  private static final int[][] WALKS_2D = {{0, 1}, {1, 0}};

  private static final int[][] WALKS_3D = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private final double[][] planes;
  private final int dimension;
  private final int[] strides;
  private final int[][] walks;
  private final int vertexCount;
  private final int cellCount;

  private KuhnMesh(double[]... planes) {
    this.planes = planes;
    dimension = planes.length;
    walks = dimension == 2 ? WALKS_2D : WALKS_3D;
    double cells = walks.length;
    for (double[] axis : planes) {
      requireAscending(axis);
      cells *= axis.length - 1;
    }
    Meshing.requireWithinLimit(cells);
    cellCount = (int) cells;
    strides = new int[dimension];
    int stride = 1;
    for (int axis = dimension - 1; axis >= 0; axis--) {
      strides[axis] = stride;
      stride *= planes[axis].length;
    }
    vertexCount = stride;
  }

  /** Triangles with vertices on exactly these ascending planes. */
  public static RootMesh mesh(double[] x, double[] z) {
    return new KuhnMesh(x, z).build();
  }

  /** Tetrahedra with vertices on exactly these ascending planes. */
  public static RootMesh mesh(double[] x, double[] y, double[] z) {
    return new KuhnMesh(x, y, z).build();
  }

  static RootMesh of(double[][] planes) {
    return new KuhnMesh(planes).build();
  }

  private RootMesh build() {
    double[] coordinates = new double[dimension * vertexCount];
    int[] facesOfVertex = new int[vertexCount];
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      for (int axis = 0; axis < dimension; axis++) {
        int index = index(vertex, axis);
        coordinates[dimension * vertex + axis] = planes[axis][index];
        facesOfVertex[vertex] |= index == 0 ? 1 << (2 * axis) : 0;
        facesOfVertex[vertex] |= index == planes[axis].length - 1 ? 2 << (2 * axis) : 0;
      }
    }
    double[] z = planes[dimension - 1];
    int[] cells = cells();
    return new RootMesh(
        dimension,
        new double[dimension],
        coordinates,
        filled(z[z.length - 1]),
        filled(z[0]),
        cells,
        FaceTags.fromVertexMasks(dimension, cells, facesOfVertex),
        FaceTags.named(dimension == 2 ? SECTION_FACES : SOLID_FACES));
  }

  private int[] cells() {
    int[] cells = new int[(dimension + 1) * cellCount];
    int next = 0;
    for (int corner = 0; corner < vertexCount; corner++) {
      if (!isLowestCornerOfBox(corner)) {
        continue;
      }
      for (int[] walk : walks) {
        int vertex = corner;
        cells[next++] = vertex;
        for (int axis : walk) {
          vertex += strides[axis];
          cells[next++] = vertex;
        }
      }
    }
    return cells;
  }

  private boolean isLowestCornerOfBox(int vertex) {
    for (int axis = 0; axis < dimension; axis++) {
      if (index(vertex, axis) == planes[axis].length - 1) {
        return false;
      }
    }
    return true;
  }

  private int index(int vertex, int axis) {
    return vertex / strides[axis] % planes[axis].length;
  }

  private double[] filled(double value) {
    double[] values = new double[vertexCount];
    Arrays.fill(values, value);
    return values;
  }

  private static void requireAscending(double[] axis) {
    boolean ascending = axis.length >= 2;
    for (int i = 1; i < axis.length; i++) {
      ascending &= axis[i] > axis[i - 1];
    }
    if (!ascending) {
      throw new IllegalArgumentException("A box needs two or more ascending planes on each axis");
    }
  }
}
