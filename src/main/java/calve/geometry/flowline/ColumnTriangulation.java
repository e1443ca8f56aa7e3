package calve.geometry.flowline;

import calve.geometry.slab.FaceTags;
import calve.geometry.slab.KuhnMesh;
import calve.mesh.RootMesh;
import calve.spatial.Origin;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Triangles between neighbouring columns of vertices. The columns may differ in their number of
 * vertices, as they do where ice is grounded; those at a seam, such as sea level, are joined.
 */
final class ColumnTriangulation {
  private static final int UPSTREAM = 1;
  private static final int FRONT = 2;
  private static final int BASE = 4;
  private static final int SURFACE = 8;

  private final double[][] columns;
  private final double[] seams;
  private final int[] firstVertex;
  private final IntArrayList cells = new IntArrayList();

  private ColumnTriangulation(double[][] columns, double[] seams) {
    this.seams = seams;
    this.columns = columns;
    firstVertex = new int[columns.length + 1];
    for (int i = 0; i < columns.length; i++) {
      firstVertex[i + 1] = firstVertex[i] + columns[i].length;
    }
  }

  /**
   * The mesh of columns at {@code xs}, each given as its ascending heights.
   *
   * @param seams ascending heights at which neighbours are joined, if both have them
   */
  static RootMesh mesh(double[] xs, double[][] columns, double... seams) {
    return new ColumnTriangulation(columns, seams).build(xs);
  }

  private RootMesh build(double[] xs) {
    int count = firstVertex[columns.length];
    double origin = Origin.near(xs[0]);
    double[] coordinates = new double[2 * count];
    double[] surface = new double[count];
    double[] base = new double[count];
    int[] faces = new int[count];
    for (int i = 0; i < columns.length; i++) {
      int top = columns[i].length - 1;
      for (int level = 0; level <= top; level++) {
        int vertex = firstVertex[i] + level;
        coordinates[2 * vertex] = xs[i] - origin;
        coordinates[2 * vertex + 1] = columns[i][level];
        surface[vertex] = columns[i][top];
        base[vertex] = columns[i][0];
        faces[vertex] = (i == 0 ? UPSTREAM : 0) | (i == columns.length - 1 ? FRONT : 0);
        faces[vertex] |= (level == 0 ? BASE : 0) | (level == top ? SURFACE : 0);
      }
      if (i > 0) {
        joinColumns(i - 1, i);
      }
    }
    int[] triangles = cells.toIntArray();
    return new RootMesh(
        2,
        new double[] {origin, 0},
        coordinates,
        surface,
        base,
        triangles,
        FaceTags.fromVertexMasks(2, triangles, faces),
        FaceTags.named(KuhnMesh.SECTION_FACES));
  }

  private void joinColumns(int left, int right) {
    int leftStart = firstVertex[left];
    int rightStart = firstVertex[right];
    for (double seam : seams) {
      int leftLevel = Arrays.binarySearch(columns[left], seam);
      int rightLevel = Arrays.binarySearch(columns[right], seam);
      if (leftLevel >= 0 && rightLevel >= 0) {
        int leftEnd = firstVertex[left] + leftLevel;
        int rightEnd = firstVertex[right] + rightLevel;
        zip(leftStart, leftEnd - leftStart, rightStart, rightEnd - rightStart);
        leftStart = leftEnd;
        rightStart = rightEnd;
      }
    }
    zip(
        leftStart,
        firstVertex[left + 1] - 1 - leftStart,
        rightStart,
        firstVertex[right + 1] - 1 - rightStart);
  }

  /** Climbs both columns, always on the side that is further behind. */
  private void zip(int left, int leftSteps, int right, int rightSteps) {
    int i = 0;
    int j = 0;
    while (i < leftSteps || j < rightSteps) {
      cells.add(left + i);
      cells.add(right + j);
      if (i == leftSteps || (j < rightSteps && (j + 0.5) * leftSteps <= (i + 0.5) * rightSteps)) {
        j++;
        cells.add(right + j);
      } else {
        i++;
        cells.add(left + i);
      }
    }
  }
}
