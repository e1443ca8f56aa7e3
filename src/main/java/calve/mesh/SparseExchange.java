package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Integers collected for each rank and then sent in one exchange. */
final class SparseExchange {
  private final Ranks ranks;
  private final LongArrayList[] buffers;

  SparseExchange(Ranks ranks) {
    this.ranks = ranks;
    buffers = new LongArrayList[ranks.size()];
    Arrays.setAll(buffers, rank -> new LongArrayList());
  }

  void add(int rank, long value) {
    buffers[rank].add(value);
  }

  /** Sends and clears the buffers, and returns what each rank sent here, in order. Collective. */
  long[][] send() {
    long[][] outgoing = new long[buffers.length][];
    for (int rank = 0; rank < buffers.length; rank++) {
      outgoing[rank] = buffers[rank].toLongArray();
      buffers[rank] = new LongArrayList();
    }
    return ranks.route(outgoing);
  }
}
