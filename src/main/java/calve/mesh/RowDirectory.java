package calve.mesh;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/** A distributed hash table of rows: each row is stored on the rank that its key hashes to. */
final class RowDirectory {
  private final Ranks ranks;
  private final long[] keys;

  /** For each rank, the rows that it asks of this one, counted through the deliveries. */
  private final int[][] asked;

  private final long[] wanted;

  /**
   * Collective.
   *
   * @param table the table's name, for messages
   * @param keys the keys of the rows that this rank has
   * @param wanted the keys of the rows that this rank needs
   * @throws BadInput if a wanted key has no row, or any key has two
   */
  RowDirectory(Ranks ranks, String table, long[] keys, long[] wanted) {
    this.ranks = ranks;
    this.keys = keys;
    this.wanted = wanted;
    var rows = new Long2IntOpenHashMap(keys.length);
    rows.defaultReturnValue(-1);
    boolean repeated = false;
    for (long[] delivered : sendHome(keys)) {
      for (long key : delivered) {
        repeated |= rows.put(key, rows.size()) >= 0;
      }
    }
    asked =
        Arrays.stream(sendHome(wanted))
            .map(question -> Arrays.stream(question).mapToInt(rows::get).toArray())
            .toArray(int[][]::new);
    if (ranks.any(repeated)) {
      throw Restoration.damaged("its table of " + table + " repeats a key");
    }
    if (ranks.any(Arrays.stream(asked).flatMapToInt(Arrays::stream).anyMatch(row -> row < 0))) {
      throw Restoration.damaged("its cells use " + table + " that it does not hold");
    }
  }

  /** The wanted rows, given this rank's rows of {@code width} values each. Collective. */
  double[] fetch(double[] values, int width) {
    double[] atHome =
        Arrays.stream(ranks.route(sortByHome(values, width)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    var whole = new ColumnRange(width, 0, width);
    double[][] answers =
        ranks.route(
            Arrays.stream(asked).map(rows -> whole.read(atHome, rows)).toArray(double[][]::new));
    double[] fetched = new double[Math.multiplyExact(wanted.length, width)];
    int[] read = new int[ranks.size()];
    for (int row = 0; row < wanted.length; row++) {
      int home = EntityKeys.home(wanted[row], ranks.size());
      System.arraycopy(answers[home], width * read[home]++, fetched, row * width, width);
    }
    return fetched;
  }

  private long[][] sendHome(long[] sent) {
    var exchange = new SparseExchange(ranks);
    for (long key : sent) {
      exchange.add(EntityKeys.home(key, ranks.size()), key);
    }
    return exchange.send();
  }

  private double[][] sortByHome(double[] values, int width) {
    int[] counts = new int[ranks.size()];
    for (long key : keys) {
      counts[EntityKeys.home(key, ranks.size())]++;
    }
    double[][] messages = new double[counts.length][];
    Arrays.setAll(messages, rank -> new double[counts[rank] * width]);
    int[] written = new int[counts.length];
    for (int row = 0; row < keys.length; row++) {
      int home = EntityKeys.home(keys[row], ranks.size());
      System.arraycopy(values, row * width, messages[home], width * written[home]++, width);
    }
    return messages;
  }
}
