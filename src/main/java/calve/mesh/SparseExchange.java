package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** Integers collected for each rank and then sent in one exchange. */
final class SparseExchange {
  private final Ranks ranks;
  private final LongArrayList[] letters;

  SparseExchange(Ranks ranks) {
    this.ranks = ranks;
    letters = new LongArrayList[ranks.size()];
    Arrays.setAll(letters, rank -> new LongArrayList());
  }

  void add(int rank, long value) {
    letters[rank].add(value);
  }

  /** Empties the bag and returns what each rank sent here, in the order added. Collective. */
  long[][] send() {
    long[][] outgoing = new long[letters.length][];
    for (int rank = 0; rank < letters.length; rank++) {
      outgoing[rank] = letters[rank].toLongArray();
      letters[rank] = new LongArrayList();
    }
    return ranks.exchange(outgoing);
  }
}
