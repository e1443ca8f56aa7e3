package calve.geometry.gmsh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Finds the faces of simplices by their vertices. */
final class FaceIndex {
  private static final int NONE = -1;

  private final int[] firstAtVertex;
  private final int[] next;
  private final long[] keys;

  FaceIndex(Simplices mesh) {
    firstAtVertex = new int[mesh.vertexCount()];
    Arrays.fill(firstAtVertex, NONE);
    next = new int[mesh.cells().length];
    keys = new long[next.length];
    for (int face = 0; face < next.length; face++) {
      int[] vertices = mesh.face(face);
      keys[face] = key(vertices);
      next[face] = firstAtVertex[vertices[0]];
      firstAtVertex[vertices[0]] = face;
    }
  }

  /** One face for each cell that has these vertices as a side. */
  IntList find(int[] vertices) {
    int[] sorted = vertices.clone();
    Arrays.sort(sorted);
    long key = key(sorted);
    IntList found = new IntArrayList(2);
    for (int face = sorted[0] < 0 ? NONE : firstAtVertex[sorted[0]];
        face != NONE;
        face = next[face]) {
      if (keys[face] == key) {
        found.add(face);
      }
    }
    return found;
  }

  private static long key(int[] sorted) {
    return ((long) sorted[1] << Integer.SIZE) | sorted[sorted.length - 1];
  }
}
