package calve.spatial;

/**
 * The hash of the SplitMix64 generator (Steele, Lea and Flood, 2014). The keys of vertices, the
 * checksums of checkpoints and the random strength all follow from it, so it is part of the stored
 * format and must never change.
 */
public final class SplitMix64 {
  /** The step between the generator's states: 2^64 over the golden ratio, made odd. */
  public static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private SplitMix64() {}

  /** The generator's output function, which is a bijection. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
