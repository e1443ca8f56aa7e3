package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Two leaves on one rank that are the halves of one parent. They differ in two corners only, so
 * they give the parent back without any stored tree.
 *
 * @param cell the half whose path ends in 0, with the midpoint as its corner {@code second}
 * @param sibling the other half, with the midpoint as its corner {@code first}
 */
record Siblings(int cell, int sibling, int first, int second) {
  /**
   * The pairs whose halves both have a positive {@link Leaves#mark}. Halves that are on two ranks
   * are first brought together. Collective.
   */
  static List<Siblings> find(Ranks ranks, Leaves leaves) {
    var pairs = new ArrayList<Siblings>();
    int[] single = pairLocally(leaves, pairs);
    long[] parents = Arrays.stream(single).mapToLong(cell -> parentKey(leaves, cell)).toArray();
    int[][] others = SharingRanks.others(ranks, parents, index -> true);
    if (!ranks.any(Arrays.stream(others).anyMatch(holders -> holders.length > 0))) {
      return pairs;
    }
    int[] destinations = new int[leaves.count];
    Arrays.fill(destinations, ranks.rank());
    for (int i = 0; i < single.length; i++) {
      if (others[i].length > 0 && (leaves.paths[single[i]] & 1) == 1) {
        destinations[single[i]] = others[i][0];
      }
    }
    Migration.move(ranks, leaves, destinations);
    pairs.clear();
    pairLocally(leaves, pairs);
    return pairs;
  }

  /** The vertex that the bisection made. */
  int midpoint(Leaves leaves) {
    return leaves.vertex(cell, second);
  }

  /** The parent's vertex at a corner. */
  int parentVertex(Leaves leaves, int corner) {
    return leaves.vertex(corner == second ? sibling : cell, corner);
  }

  /** False if removals have given the halves of one of the parent's faces different tags. */
  boolean haveSameTags(Leaves leaves) {
    for (int face = 0; face < leaves.corners; face++) {
      if (face != first && face != second && leaves.tag(cell, face) != leaves.tag(sibling, face)) {
        return false;
      }
    }
    return true;
  }

  /** Turns {@code cell} into the parent, but for its payload. */
  void join(Leaves leaves) {
    leaves.paths[cell] >>>= 1;
    leaves.cellVertices[cell * leaves.corners + second] = leaves.vertex(sibling, second);
    leaves.faceTags[cell * leaves.corners + first] = leaves.tag(sibling, first);
  }

  /** Adds the pairs to the list, and returns the marked leaves that are left over. */
  private static int[] pairLocally(Leaves leaves, List<Siblings> pairs) {
    var waiting = new Long2IntOpenHashMap();
    waiting.defaultReturnValue(-1);
    for (int cell = 0; cell < leaves.count; cell++) {
      if (leaves.mark(cell) > 0 && leaves.paths[cell] != Leaves.ROOT_PATH) {
        long parent = parentKey(leaves, cell);
        int other = waiting.remove(parent);
        if (other < 0) {
          waiting.put(parent, cell);
        } else {
          boolean isFirst = (leaves.paths[cell] & 1) == 0;
          pairs.add(isFirst ? of(leaves, cell, other) : of(leaves, other, cell));
        }
      }
    }
    return waiting.values().toIntArray();
  }

  private static Siblings of(Leaves leaves, int cell, int sibling) {
    int first = 0;
    while (leaves.vertex(cell, first) == leaves.vertex(sibling, first)) {
      first++;
    }
    int second = leaves.dimension;
    while (leaves.vertex(cell, second) == leaves.vertex(sibling, second)) {
      second--;
    }
    return new Siblings(cell, sibling, first, second);
  }

  private static long parentKey(Leaves leaves, int cell) {
    return EntityKeys.combine(leaves.roots[cell], leaves.paths[cell] >>> 1);
  }
}
