package calve.mesh;

/**
 * Names for vertices, edges and faces that do not depend on the partition.
 *
 * <p>A root vertex's key is its index. An edge's key is a hash of its ends' keys, and is also the
 * key of its quadratic node and of the vertex that its midpoint becomes. Among n keys, two are
 * equal with a chance of about n * n / 2^65: 3 in 10,000 for a hundred million nodes.
 */
final class EntityKeys {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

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

  /** The output function of SplitMix64, a bijection. */
  static long mix(long value) {
    long z = value + GOLDEN;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
