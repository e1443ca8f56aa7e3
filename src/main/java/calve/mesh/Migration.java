package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Moves leaves between ranks, each with its vertices and payload.
 *
 * <p>The integers of a message are its counts of vertices and cells, the vertices' keys, and for
 * each cell its root, its path, and a word a corner: the vertex within the message above the face's
 * tag. Its reals are the vertices' rows and then the cells' payloads.
 */
final class Migration {
  private static final int HEADER = 2;

  private Migration() {}

  /** Sends each leaf to its destination, in place. Collective. */
  static void move(Ranks ranks, Leaves leaves, int[] destinations) {
    IntArrayList[] cells = new IntArrayList[ranks.size()];
    Arrays.setAll(cells, rank -> new IntArrayList());
    for (int cell = 0; cell < leaves.count; cell++) {
      if (destinations[cell] != ranks.rank()) {
        cells[destinations[cell]].add(cell);
      }
    }
    long[][] integers = new long[ranks.size()][0];
    double[][] reals = new double[ranks.size()][0];
    int[] places = new int[leaves.vertices.size()];
    Arrays.fill(places, -1);
    for (int rank = 0; rank < cells.length; rank++) {
      if (!cells[rank].isEmpty()) {
        int[] sent = cells[rank].toIntArray();
        int[] used = placeVertices(leaves, sent, places);
        integers[rank] = packIntegers(leaves, sent, used, places);
        reals[rank] = packReals(leaves, sent, used);
        Arrays.stream(used).forEach(vertex -> places[vertex] = -1);
      }
    }
    leaves.drop(cell -> destinations[cell] != ranks.rank());
    unpack(leaves, ranks.exchange(integers), ranks.exchange(reals));
  }

  private static int[] placeVertices(Leaves leaves, int[] cells, int[] places) {
    var used = new IntArrayList();
    for (int cell : cells) {
      for (int corner = 0; corner < leaves.corners; corner++) {
        int vertex = leaves.vertex(cell, corner);
        if (places[vertex] < 0) {
          places[vertex] = used.size();
          used.add(vertex);
        }
      }
    }
    return used.toIntArray();
  }

  private static long[] packIntegers(Leaves leaves, int[] cells, int[] used, int[] places) {
    long[] message = new long[HEADER + used.length + cells.length * (2 + leaves.corners)];
    int at = 0;
    message[at++] = used.length;
    message[at++] = cells.length;
    for (int vertex : used) {
      message[at++] = leaves.vertices.keys[vertex];
    }
    for (int cell : cells) {
      message[at++] = leaves.roots[cell];
      message[at++] = leaves.paths[cell];
      for (int corner = 0; corner < leaves.corners; corner++) {
        long place = places[leaves.vertex(cell, corner)];
        int tag = leaves.faceTags[cell * leaves.corners + corner];
        message[at++] = (place << Integer.SIZE) | Integer.toUnsignedLong(tag);
      }
    }
    return message;
  }

  private static double[] packReals(Leaves leaves, int[] cells, int[] used) {
    int width = leaves.vertices.width;
    int payloadWidth = leaves.payloadWidth;
    double[] message = new double[Math.addExact(used.length * width, cells.length * payloadWidth)];
    int at = 0;
    for (int vertex : used) {
      System.arraycopy(leaves.vertices.rows, vertex * width, message, at, width);
      at += width;
    }
    for (int cell : cells) {
      System.arraycopy(leaves.payload, cell * payloadWidth, message, at, payloadWidth);
      at += payloadWidth;
    }
    return message;
  }

  private static void unpack(Leaves leaves, long[][] integers, double[][] reals) {
    long arriving =
        Arrays.stream(integers).mapToLong(message -> message.length > 0 ? message[1] : 0).sum();
    leaves.reserve(Math.toIntExact(leaves.count + arriving));
    for (int rank = 0; rank < integers.length; rank++) {
      if (integers[rank].length > 0) {
        append(leaves, integers[rank], reals[rank]);
      }
    }
  }

  private static void append(Leaves leaves, long[] integers, double[] reals) {
    VertexTable vertices = leaves.vertices;
    int width = vertices.width;
    int[] local = new int[(int) integers[0]];
    int at = HEADER;
    for (int place = 0; place < local.length; place++) {
      int known = vertices.size();
      local[place] = vertices.intern(integers[at++]);
      for (int axis = 0; axis < leaves.dimension && local[place] < known; axis++) {
        leaves.keysCollided |=
            vertices.rows[local[place] * width + axis] != reals[place * width + axis];
      }
      System.arraycopy(reals, place * width, vertices.rows, local[place] * width, width);
    }
    int start = local.length * width;
    System.arraycopy(
        reals, start, leaves.payload, leaves.count * leaves.payloadWidth, reals.length - start);
    while (at < integers.length) {
      int cell = leaves.add(integers[at], integers[at + 1]);
      at += 2;
      for (int corner = 0; corner < leaves.corners; corner++) {
        long word = integers[at++];
        leaves.cellVertices[cell * leaves.corners + corner] = local[(int) (word >>> Integer.SIZE)];
        leaves.faceTags[cell * leaves.corners + corner] = (int) word;
      }
    }
  }
}
