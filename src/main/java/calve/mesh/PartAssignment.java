package calve.mesh;

import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Gives each part of a new partition to a rank that already has much of it. A partitioner numbers
 * its parts arbitrarily, which would move nearly every cell with all its state.
 */
final class PartAssignment {
  /** Each rank bids for this many parts, so that the bids grow only with the ranks. */
  private static final int BIDS = 3;

  private static final int FREE = -1;

  private PartAssignment() {}

  /** The rank for each cell, given its part. Collective. */
  static int[] destinations(Ranks ranks, int[] parts) {
    long[] held = new long[ranks.size()];
    for (int part : parts) {
      held[part]++;
    }
    long[] bids =
        ranks.gatherAll(
            descending(held)
                .limit(BIDS)
                .mapToObj(part -> new long[] {held[part], part, ranks.rank()})
                .flatMapToLong(Arrays::stream)
                .toArray());
    int[] winners = winners(bids, ranks.size());
    return Arrays.stream(parts).map(part -> winners[part]).toArray();
  }

  /** Grants the highest bids first. A bid is a count of cells, a part and a rank. */
  private static int[] winners(long[] bids, int size) {
    long[] counts = new long[bids.length / 3];
    Arrays.setAll(counts, bid -> bids[3 * bid]);
    int[] winners = new int[size];
    Arrays.fill(winners, FREE);
    boolean[] served = new boolean[size];
    for (int bid : descending(counts).toArray()) {
      int part = (int) bids[3 * bid + 1];
      int rank = (int) bids[3 * bid + 2];
      if (winners[part] == FREE && !served[rank]) {
        winners[part] = rank;
        served[rank] = true;
      }
    }
    var idle = IntStream.range(0, size).filter(rank -> !served[rank]).iterator();
    Arrays.setAll(winners, part -> winners[part] == FREE ? idle.nextInt() : winners[part]);
    return winners;
  }

  private static IntStream descending(long[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingLong(index -> -values[index]))
        .mapToInt(Integer::intValue);
  }
}
