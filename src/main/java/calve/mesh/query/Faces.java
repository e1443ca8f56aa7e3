package calve.mesh.query;

import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.List;

/**
 * Boundary faces of a mesh. A face is numbered like its entry in {@code faceTags}: by its cell and
 * the corner opposite.
 */
public final class Faces {
  /** A face is a cliff, and no top or underside, if its normal's vertical part is below this. */
  public static final double STEEP = 0.7;

  private Faces() {}

  /** For each tag, whether it answers to the name "front". */
  public static boolean[] frontTags(List<List<String>> faceNames) {
    boolean[] isFront = new boolean[faceNames.size()];
    for (int tag = 0; tag < isFront.length; tag++) {
      isFront[tag] = faceNames.get(tag).stream().anyMatch("front"::equalsIgnoreCase);
    }
    return isFront;
  }

  /** For each local vertex, whether it lies on a face with a chosen tag, on any rank. */
  public static boolean[] vertices(Mesh mesh, boolean[] chosenTags) {
    int corners = mesh.dimension() + 1;
    int[] tags = mesh.faceTags();
    double[] marks = new double[mesh.vertices().size()];
    for (int face = 0; face < tags.length; face++) {
      if (tags[face] >= 0 && chosenTags[tags[face]]) {
        for (int i = 1; i < corners; i++) {
          marks[vertex(mesh.cellVertices(), corners, face, i)] = 1;
        }
      }
    }
    mesh.vertices().halo().max(marks, 1);
    return mesh.vertices().where(vertex -> marks[vertex] > 0);
  }

  /** Writes a face's outward normal, as long as the face is large, as (x, y, z); y is 0 in 2D. */
  public static void areaVector(
      int dimension, double[] coordinates, int[] cells, int face, double[] normal) {
    int corners = dimension + 1;
    int inner = dimension * cells[face];
    int a = dimension * vertex(cells, corners, face, 1);
    int b = dimension * vertex(cells, corners, face, 2);
    double[] p = coordinates;
    double inwards;
    if (dimension == 2) {
      normal[0] = p[b + 1] - p[a + 1];
      normal[1] = 0;
      normal[2] = p[a] - p[b];
      inwards = normal[0] * (p[inner] - p[a]) + normal[2] * (p[inner + 1] - p[a + 1]);
    } else {
      int c = dimension * vertex(cells, corners, face, 3);
      inwards = 0;
      for (int axis = 0; axis < 3; axis++) {
        int i = (axis + 1) % 3;
        int j = (axis + 2) % 3;
        normal[axis] =
            ((p[b + i] - p[a + i]) * (p[c + j] - p[a + j])
                    - (p[b + j] - p[a + j]) * (p[c + i] - p[a + i]))
                / 2;
        inwards += normal[axis] * (p[inner + axis] - p[a + axis]);
      }
    }
    for (int axis = 0; axis < 3 && inwards > 0; axis++) {
      normal[axis] = -normal[axis];
    }
  }

  /** The same for a mesh that has moved: it turns with the face, even if its cell is inside out. */
  public static void movedAreaVector(Mesh mesh, double[] coordinates, int face, double[] normal) {
    int dimension = mesh.dimension();
    int[] cells = mesh.cellVertices();
    areaVector(dimension, coordinates, cells, face, normal);
    if (Simplex.volume(dimension, coordinates, cells, face - face % (dimension + 1)) < 0) {
      for (int axis = 0; axis < 3; axis++) {
        normal[axis] = -normal[axis];
      }
    }
  }

  /** A face's i-th vertex, for i from 1 to the dimension. */
  public static int vertex(int[] cells, int corners, int face, int i) {
    return cells[face - face % corners + (face + i) % corners];
  }
}
