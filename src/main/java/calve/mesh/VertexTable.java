package calve.mesh;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The vertices that one rank's {@link Leaves} use, found by key. A row holds the initial
 * coordinates, the surface, the base and then any values being carried.
 */
final class VertexTable {
  final int width;
  long[] keys;
  double[] rows;
  private final Long2IntOpenHashMap indices;

  VertexTable(int width, int capacity) {
    this.width = width;
    keys = new long[capacity];
    rows = new double[Math.multiplyExact(capacity, width)];
    indices = new Long2IntOpenHashMap(capacity);
    indices.defaultReturnValue(-1);
  }

  /** The number of values in a row before the carried ones. */
  static int geometryWidth(int dimension) {
    return dimension + 2;
  }

  int size() {
    return indices.size();
  }

  /** The vertex with this key, or -1. */
  int find(long key) {
    return indices.get(key);
  }

  /** The vertex with this key, added with a row for the caller to fill if it is new. */
  int intern(long key) {
    int next = size();
    int known = indices.putIfAbsent(key, next);
    if (known >= 0) {
      return known;
    }
    if (next == keys.length) {
      keys = Arrays.copyOf(keys, next + next / 2 + 16);
      rows = Arrays.copyOf(rows, Math.multiplyExact(keys.length, width));
    }
    keys[next] = key;
    return next;
  }

  /** Adds the midpoint of two vertices. Every rank that does so gets the same bits. */
  int addMidpoint(long key, int a, int b) {
    int middle = intern(key);
    for (int i = 0; i < width; i++) {
      rows[middle * width + i] = 0.5 * (rows[a * width + i] + rows[b * width + i]);
    }
    return middle;
  }

  /** Whether a vertex lies halfway between two others. */
  boolean isMidpoint(int middle, int a, int b, int dimension) {
    for (int i = 0; i < dimension; i++) {
      if (rows[middle * width + i] != 0.5 * (rows[a * width + i] + rows[b * width + i])) {
        return false;
      }
    }
    return true;
  }

  /** Deletes all other vertices, and returns each kept vertex's new index by its old one. */
  int[] retain(BitSet kept) {
    int[] places = new int[size()];
    Arrays.setAll(places, vertex -> vertex);
    int[] origins = places.clone();
    for (int gap = kept.previousClearBit(size() - 1);
        gap >= 0;
        gap = kept.previousClearBit(gap - 1)) {
      indices.remove(keys[gap]);
      int last = size();
      if (last != gap) {
        keys[gap] = keys[last];
        System.arraycopy(rows, last * width, rows, gap * width, width);
        indices.put(keys[gap], gap);
        origins[gap] = origins[last];
        places[origins[gap]] = gap;
      }
    }
    return places;
  }

  long[] copyOfKeys() {
    return Arrays.copyOf(keys, size());
  }
}
