package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Numbers the cells, vertices and quadratic nodes of a rank's leaves.
 *
 * <p>Cells follow a space-filling curve, and vertices and nodes the order in which those cells
 * first touch them, so that a loop over cells finds its nodes' values in the cache.
 */
final class Topology {
  /** For each cell, the leaf that it was. */
  final int[] cellSources;

  /** For each vertex, its row in the leaves' vertex table. */
  final int[] vertexSources;

  final int[] cellVertices;
  final int[] cellNodes;
  final int[] vertexNodes;
  final int[] nodeEnds;
  final Numbering vertices;
  final Numbering nodes;

  /** Collective. */
  Topology(Ranks ranks, Leaves leaves) {
    cellSources = SpaceFillingCurve.order(ranks, leaves);
    int[] touchOrder = new int[leaves.vertices.size()];
    cellVertices = touchVertices(leaves, cellSources, touchOrder);
    long[] vertexKeys = Arrays.stream(touchOrder).mapToLong(v -> leaves.vertices.keys[v]).toArray();
    int[][] rowHolders = SharingRanks.ofVertices(ranks, leaves);
    int[][] vertexHolders = new int[touchOrder.length][];
    Arrays.setAll(vertexHolders, vertex -> rowHolders[touchOrder[vertex]]);

    var finder = new NodeFinder(vertexKeys.length);
    cellNodes = finder.touchNodes(leaves.dimension, cellVertices);
    int[] ends = finder.ends.toIntArray();
    long[] nodeKeys = nodeKeys(ends, vertexKeys);
    KeyCollisions.requireNone(ranks, leaves, nodeKeys, end -> touchOrder[ends[end]]);
    int[][] nodeHolders =
        SharingRanks.others(
            ranks,
            nodeKeys,
            node ->
                vertexHolders[ends[2 * node]].length > 0
                    && vertexHolders[ends[2 * node + 1]].length > 0);

    Ownership ofVertices =
        Ownership.settle(
            ranks,
            vertexKeys,
            vertexHolders,
            vertex -> line(leaves, touchOrder[vertex], touchOrder[vertex]));
    Ownership ofNodes =
        Ownership.settle(
            ranks,
            nodeKeys,
            nodeHolders,
            node -> line(leaves, touchOrder[ends[2 * node]], touchOrder[ends[2 * node + 1]]));
    vertices = ofVertices.numbering();
    nodes = ofNodes.numbering();
    rename(cellVertices, ofVertices.places());
    rename(cellNodes, ofNodes.places());
    rename(ends, ofVertices.places());
    vertexSources = scatter(touchOrder, 1, ofVertices.places());
    nodeEnds = scatter(ends, 2, ofNodes.places());
    vertexNodes = new int[vertexKeys.length];
    for (int node = 0; node < nodeKeys.length; node++) {
      if (nodeEnds[2 * node] == nodeEnds[2 * node + 1]) {
        vertexNodes[nodeEnds[2 * node]] = node;
      }
    }
  }

  /** Fills {@code touchOrder} with table rows, and returns the cells' corners as places in it. */
  private static int[] touchVertices(Leaves leaves, int[] cells, int[] touchOrder) {
    int[] places = new int[touchOrder.length];
    Arrays.fill(places, -1);
    int[] cellVertices = new int[cells.length * leaves.corners];
    int touched = 0;
    int at = 0;
    for (int cell : cells) {
      for (int corner = 0; corner < leaves.corners; corner++) {
        int vertex = leaves.vertex(cell, corner);
        if (places[vertex] < 0) {
          touchOrder[touched] = vertex;
          places[vertex] = touched++;
        }
        cellVertices[at++] = places[vertex];
      }
    }
    return cellVertices;
  }

  /**
   * Names the vertical line through the middle of two vertices. Its nodes get one owner where they
   * can, since a solver for flat cells takes them together.
   */
  private static long line(Leaves leaves, int first, int second) {
    double[] rows = leaves.vertices.rows;
    int width = leaves.vertices.width;
    long name = 0;
    for (int axis = 0; axis < leaves.dimension - 1; axis++) {
      float twice = (float) (rows[first * width + axis] + rows[second * width + axis]);
      name = name << 32 | Integer.toUnsignedLong(Float.floatToIntBits(twice));
    }
    return name;
  }

  private static long[] nodeKeys(int[] ends, long[] vertexKeys) {
    long[] keys = new long[ends.length / 2];
    for (int node = 0; node < keys.length; node++) {
      long a = vertexKeys[ends[2 * node]];
      long b = vertexKeys[ends[2 * node + 1]];
      keys[node] = a == b ? a : EntityKeys.edge(a, b);
    }
    return keys;
  }

  private static void rename(int[] indices, int[] places) {
    Arrays.setAll(indices, at -> places[indices[at]]);
  }

  private static int[] scatter(int[] rows, int width, int[] places) {
    int[] placed = new int[rows.length];
    for (int row = 0; row < places.length; row++) {
      System.arraycopy(rows, row * width, placed, places[row] * width, width);
    }
    return placed;
  }

  /** Finds a node by its two ends, in a linked list at the later of them. */
  private static final class NodeFinder {
    final IntArrayList ends = new IntArrayList();
    private final IntArrayList next = new IntArrayList();
    private final int[] heads;

    NodeFinder(int vertexCount) {
      heads = new int[vertexCount];
      Arrays.fill(heads, -1);
    }

    int[] touchNodes(int dimension, int[] cellVertices) {
      int corners = dimension + 1;
      int[][] edges = Simplex.edges(dimension);
      int[] cellNodes =
          new int[Math.multiplyExact(cellVertices.length / corners, corners + edges.length)];
      int at = 0;
      for (int first = 0; first < cellVertices.length; first += corners) {
        for (int corner = first; corner < first + corners; corner++) {
          cellNodes[at++] = node(cellVertices[corner], cellVertices[corner]);
        }
        for (int[] edge : edges) {
          cellNodes[at++] = node(cellVertices[first + edge[0]], cellVertices[first + edge[1]]);
        }
      }
      return cellNodes;
    }

    private int node(int a, int b) {
      int earlier = Math.min(a, b);
      int later = Math.max(a, b);
      for (int node = heads[later]; node >= 0; node = next.getInt(node)) {
        if (ends.getInt(2 * node) == earlier) {
          return node;
        }
      }
      ends.add(earlier);
      ends.add(later);
      next.add(heads[later]);
      heads[later] = next.size() - 1;
      return heads[later];
    }
  }
}
