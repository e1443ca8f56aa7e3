package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * Gives each shared key to one of its holders, and numbers a rank's keys accordingly.
 *
 * @param places for each key as it was passed in, its index in the numbering
 */
record Ownership(Numbering numbering, int[] places) {
  /**
   * Keeps the keys' order among the owned and among each owner's ghosts. Collective.
   *
   * @param tieBreakers for each key, a number that all its holders agree on, and that picks among
   *     them
   */
  static Ownership settle(Ranks ranks, long[] keys, int[][] others, IntToLongFunction tieBreakers) {
    int[] owners = new int[keys.length];
    Arrays.setAll(
        owners, index -> owner(tieBreakers.applyAsLong(index), ranks.rank(), others[index]));
    int[] places = places(ranks, owners);
    int owned = (int) Arrays.stream(owners).filter(owner -> owner == ranks.rank()).count();
    long[] placedKeys = new long[keys.length];
    int[] ghostRanks = new int[keys.length - owned];
    var ghosts = new Long2IntOpenHashMap(ghostRanks.length);
    var claims = new SparseExchange(ranks);
    for (int index = 0; index < keys.length; index++) {
      int place = places[index];
      placedKeys[place] = keys[index];
      if (place >= owned) {
        ghostRanks[place - owned] = owners[index];
        ghosts.put(keys[index], place - owned);
        continue;
      }
      for (int other : others[index]) {
        claims.add(other, keys[index]);
        claims.add(other, place);
      }
    }
    int[] remoteIndices = new int[ghostRanks.length];
    for (long[] claimed : claims.send()) {
      for (int at = 0; at < claimed.length; at += 2) {
        remoteIndices[ghosts.get(claimed[at])] = (int) claimed[at + 1];
      }
    }
    return new Ownership(new Numbering(ranks, placedKeys, ghostRanks, remoteIndices), places);
  }

  /** All holders make the same choice, and a border's keys fall evenly to its sides. */
  private static int owner(long tieBreaker, int self, int[] others) {
    if (others.length == 0) {
      return self;
    }
    int choice = EntityKeys.choose(tieBreaker, others.length + 1);
    int ownPlace = -Arrays.binarySearch(others, self) - 1;
    return choice == ownPlace ? self : others[choice < ownPlace ? choice : choice - 1];
  }

  private static int[] places(Ranks ranks, int[] owners) {
    int[] counts = new int[ranks.size()];
    for (int owner : owners) {
      counts[owner]++;
    }
    int[] next = new int[ranks.size()];
    int start = counts[ranks.rank()];
    for (int rank = 0; rank < next.length; rank++) {
      if (rank != ranks.rank()) {
        next[rank] = start;
        start += counts[rank];
      }
    }
    int[] places = new int[owners.length];
    for (int index = 0; index < owners.length; index++) {
      places[index] = next[owners[index]]++;
    }
    return places;
  }
}
