package calve.mesh;

import calve.spatial.SplitMix64;

/**
 * Names for vertices, edges and faces that do not depend on the partition.
 *
 * <p>A root vertex's key is its index. An edge's key is a hash of its ends' keys, and is also the
 * key of its quadratic node and of the vertex that its midpoint becomes. Among n keys, two are
 * equal with a chance of about n * n / 2^65: 3 in 10,000 for a hundred million nodes. {@link
 * KeyCollisions} catches that.
 */
final class EntityKeys {

  private EntityKeys() {}

  /** The key of the edge between two vertices, given in either order. */
  static long edge(long a, long b) {
    long key = combine(Math.min(a, b), Math.max(a, b));
    boolean looksLikeRoot = key >= 0 && key <= Integer.MAX_VALUE;
    return looksLikeRoot ? ~key : key;
  }

  /** A hash of an ordered pair. */
  static long combine(long first, long second) {
    return mix(mix(first) + second);
  }

  /** The rank at which the holders of a key meet. */
  static int home(long key, int rankCount) {
    return (int) ((mix(key) >>> 33) % rankCount);
  }

  /** Picks one of {@code count} choices evenly, and independently of the key's home. */
  static int choose(long key, int count) {
    return home(~key, count);
  }

  /** A hash that is a bijection, and does not keep 0 as it is. */
  static long mix(long value) {
    return SplitMix64.mix(value + SplitMix64.GOLDEN);
  }
}
