package calve.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * One rank's cells in the form in which they are bisected and moved: growing arrays with no
 * numbering across ranks. A path is the bits of the children taken, after a leading one.
 */
final class Leaves {
  static final long ROOT_PATH = 1;
  static final int INSIDE = RootMesh.INTERIOR;

  /** The column of a {@link FieldPacking}'s payload that holds the {@link #mark}. */
  static final int MARK = 0;

  final int dimension;
  final int corners;
  final int payloadWidth;
  final VertexTable vertices;
  int count;
  long[] roots;
  long[] paths;
  int[] cellVertices;
  int[] faceTags;
  double[] payload;

  /** Whether two vertices in different places have been taken for one, by their key. */
  boolean keysCollided;

  Leaves(int dimension, VertexTable vertices, int payloadWidth, int capacity) {
    this.dimension = dimension;
    this.corners = dimension + 1;
    this.vertices = vertices;
    this.payloadWidth = payloadWidth;
    roots = new long[capacity];
    paths = new long[capacity];
    cellVertices = new int[Math.multiplyExact(capacity, corners)];
    faceTags = new int[cellVertices.length];
    payload = new double[Math.multiplyExact(capacity, payloadWidth)];
  }

  /** Appends the root cells from {@code first} to before {@code end}, positively oriented. */
  void addRoots(RootMesh root, int first, int end, long firstRoot, IntToLongFunction vertexKeys) {
    for (int source = first; source < end; source++) {
      int cell = add(firstRoot + source, ROOT_PATH);
      for (int i = 0; i < corners; i++) {
        int from = source * corners + i;
        cellVertices[cell * corners + i] = addRootVertex(root, root.cells()[from], vertexKeys);
        faceTags[cell * corners + i] = root.faceTags()[from];
      }
      if (Simplex.volume(dimension, root.coordinates(), root.cells(), source * corners) < 0) {
        swapWithNext(cellVertices, cell * corners);
        swapWithNext(faceTags, cell * corners);
      }
    }
  }

  private int addRootVertex(RootMesh root, int source, IntToLongFunction keys) {
    int known = vertices.size();
    int vertex = vertices.intern(keys.applyAsLong(source));
    if (vertex == known) {
      int row = vertex * vertices.width;
      System.arraycopy(root.coordinates(), source * dimension, vertices.rows, row, dimension);
      vertices.rows[row + dimension] = root.surface()[source];
      vertices.rows[row + dimension + 1] = root.base()[source];
    }
    return vertex;
  }

  /** Appends a cell whose corners, tags and payload the caller fills. May replace the arrays. */
  int add(long root, long path) {
    if (count == roots.length) {
      reserve(count + count / 2 + 16);
    }
    roots[count] = root;
    paths[count] = path;
    return count++;
  }

  /** Makes room for this many cells in all. May replace the arrays. */
  void reserve(int capacity) {
    if (capacity > roots.length) {
      roots = Arrays.copyOf(roots, capacity);
      paths = Arrays.copyOf(paths, capacity);
      cellVertices = Arrays.copyOf(cellVertices, Math.multiplyExact(capacity, corners));
      faceTags = Arrays.copyOf(faceTags, cellVertices.length);
      payload = Arrays.copyOf(payload, Math.multiplyExact(capacity, payloadWidth));
    }
  }

  /** Deletes cells, and the vertices that only they used. The last cells fill the gaps. */
  void drop(IntPredicate gone) {
    for (int cell = count - 1; cell >= 0; cell--) {
      if (gone.test(cell)) {
        copy(--count, cell);
      }
    }
    var used = new BitSet(vertices.size());
    for (int at = 0; at < count * corners; at++) {
      used.set(cellVertices[at]);
    }
    int[] places = vertices.retain(used);
    for (int at = 0; at < count * corners; at++) {
      cellVertices[at] = places[cellVertices[at]];
    }
  }

  private void copy(int from, int to) {
    roots[to] = roots[from];
    paths[to] = paths[from];
    System.arraycopy(cellVertices, from * corners, cellVertices, to * corners, corners);
    System.arraycopy(faceTags, from * corners, faceTags, to * corners, corners);
    System.arraycopy(payload, from * payloadWidth, payload, to * payloadWidth, payloadWidth);
  }

  /** Positive if the cell may be coarsened. A parent inherits it. */
  double mark(int cell) {
    return payload[cell * payloadWidth + MARK];
  }

  int tag(int cell, int face) {
    return faceTags[cell * corners + face];
  }

  int vertex(int cell, int corner) {
    return cellVertices[cell * corners + corner];
  }

  /** An initial coordinate, or another entry of the corner's row in the vertex table. */
  double coordinate(int cell, int corner, int axis) {
    return vertices.rows[vertex(cell, corner) * vertices.width + axis];
  }

  private static void swapWithNext(int[] values, int at) {
    int first = values[at];
    values[at] = values[at + 1];
    values[at + 1] = first;
  }
}
