package calve.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import calve.hdf5.Dataset;
import calve.parallel.Ranks;
import calve.spatial.SplitMix64;
import java.util.HexFormat;

/**
 * A 64-bit sum of one term for each value and its place. A sum does not depend on how the values
 * are shared among ranks, and since each term is a bijection of its value, any change to a single
 * value changes it. It detects accidents, not forgery.
 */
final class Checksum {
  private static final long LOW_HALF = 0xffff_ffffL;

  private Checksum() {}

  static long term(long index, long bits) {
    return SplitMix64.mix(bits ^ SplitMix64.mix(index + 1));
  }

  /** The share of a slice that starts at the given row of its table. */
  static long of(Dataset slice, long firstRow) {
    long first = firstRow * slice.width();
    long sum = 0;
    for (int i = 0; i < slice.length(); i++) {
      sum += term(first + i, slice.bits(i));
    }
    return sum;
  }

  /** Collective: the checksum of the whole table. */
  static long of(Dataset slice, Ranks ranks) {
    return total(of(slice, ranks.sumBefore(slice.rows())), ranks);
  }

  static long of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    long sum = 0;
    for (int i = 0; i < bytes.length; i++) {
      sum += term(i, Byte.toUnsignedLong(bytes[i]));
    }
    return sum;
  }

  /** Collective: adds the shares modulo 2^64, by halves so that no reduction overflows. */
  static long total(long share, Ranks ranks) {
    return (ranks.sum(share >>> 32) << 32) + ranks.sum(share & LOW_HALF);
  }

  static String hex(long checksum) {
    return HexFormat.of().toHexDigits(checksum);
  }
}
