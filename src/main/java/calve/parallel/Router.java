package calve.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * Bruck's algorithm for sparse messages. In round k a rank passes to the one 2^k above it all that
 * has bit k set in the distance left to go, so it sends to log P ranks whoever the messages are
 * for.
 */
final class Router {
  /** A message on its way is its source, its destination, its length and then its values. */
  private static final int HEADER = 3;

  private record Parcel(int from, int to, long[] values) {}

  private Router() {}

  /** Collective. */
  static long[][] route(Ranks ranks, long[][] outgoing) {
    int rank = ranks.rank();
    int size = ranks.size();
    List<Parcel> held = new ArrayList<>();
    for (int to = 0; to < size; to++) {
      if (outgoing[to].length > 0) {
        held.add(new Parcel(rank, to, outgoing[to]));
      }
    }
    for (int stride = 1; stride < size; stride *= 2) {
      int bit = stride;
      Predicate<Parcel> leaves = parcel -> (Math.floorMod(parcel.to - rank, size) & bit) != 0;
      long[] packed = pack(held.stream().filter(leaves).toList());
      held.removeIf(leaves);
      unpack(ranks.shift(packed, stride), held);
    }
    long[][] incoming = new long[size][];
    Arrays.fill(incoming, new long[0]);
    held.forEach(parcel -> incoming[parcel.from] = parcel.values);
    return incoming;
  }

  private static long[] pack(List<Parcel> parcels) {
    long length = parcels.stream().mapToLong(parcel -> HEADER + (long) parcel.values.length).sum();
    long[] packed = new long[Math.toIntExact(length)];
    int at = 0;
    for (Parcel parcel : parcels) {
      packed[at++] = parcel.from;
      packed[at++] = parcel.to;
      packed[at++] = parcel.values.length;
      System.arraycopy(parcel.values, 0, packed, at, parcel.values.length);
      at += parcel.values.length;
    }
    return packed;
  }

  private static void unpack(long[] packed, List<Parcel> into) {
    for (int at = 0; at < packed.length; ) {
      int end = at + HEADER + (int) packed[at + 2];
      into.add(
          new Parcel(
              (int) packed[at],
              (int) packed[at + 1],
              Arrays.copyOfRange(packed, at + HEADER, end)));
      at = end;
    }
  }
}
