package calve.mesh;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Catches two nodes in different places that have one key, before they can connect the mesh
 * wrongly. The holders of a key meet at its home, and compare a hash of its place.
 */
final class KeyCollisions {
  /** A rank compares about this many nodes at a time, to bound the memory. */
  private static final int BATCH = 1 << 20;

  private KeyCollisions() {}

  /**
   * Collective.
   *
   * @param endRow the row in the vertex table of end 0 or 1 of a node, given as {@code 2 * node +
   *     end}
   */
  static void requireNone(Ranks ranks, Leaves leaves, long[] keys, IntUnaryOperator endRow) {
    int batches = (int) (ranks.max((long) keys.length) / BATCH) + 1;
    boolean found = leaves.keysCollided;
    for (int batch = 0; batch < batches; batch++) {
      var places = new SparseExchange(ranks);
      for (int node = 0; node < keys.length; node++) {
        if (EntityKeys.choose(keys[node], batches) == batch) {
          int home = EntityKeys.home(keys[node], ranks.size());
          places.add(home, keys[node]);
          places.add(
              home, place(leaves, endRow.applyAsInt(2 * node), endRow.applyAsInt(2 * node + 1)));
        }
      }
      found |= disagree(places.send());
    }
    if (ranks.any(found)) {
      throw refusal();
    }
  }

  static BadInput refusal() {
    return new BadInput(
        "Two nodes of the mesh have the same 64-bit key, as happens by chance in one of 300 meshes"
            + " of a billion unknowns. Start again with mesh.size or mesh.crack_size changed by a"
            + " few per cent.");
  }

  private static long place(Leaves leaves, int a, int b) {
    double[] rows = leaves.vertices.rows;
    int width = leaves.vertices.width;
    long hash = 0;
    for (int axis = 0; axis < leaves.dimension; axis++) {
      hash =
          EntityKeys.mix(
              hash + Double.doubleToLongBits(rows[a * width + axis] + rows[b * width + axis]));
    }
    return hash;
  }

  private static boolean disagree(long[][] messages) {
    var places =
        new Long2LongOpenHashMap(
            Arrays.stream(messages).mapToInt(message -> message.length / 2).sum());
    for (long[] message : messages) {
      for (int at = 0; at < message.length; at += 2) {
        int known = places.size();
        long before = places.put(message[at], message[at + 1]);
        if (places.size() == known && before != message[at + 1]) {
          return true;
        }
      }
    }
    return false;
  }
}
