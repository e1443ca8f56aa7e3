package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/** Finds the cell on the other side of each face, on this rank or another. */
final class FaceNeighbours {
  static final long NONE = -1;

  private static final int QUESTION = 3;

  private final Leaves leaves;
  private final long firstCell;
  private final long[] neighbours;

  private FaceNeighbours(Leaves leaves, long firstCell) {
    this.leaves = leaves;
    this.firstCell = firstCell;
    neighbours = new long[leaves.count * leaves.corners];
    Arrays.fill(neighbours, NONE);
  }

  /**
   * For each face, laid out as the tags are, the neighbour's index among all ranks' leaves in rank
   * order, or {@link #NONE}. Collective.
   */
  static long[] of(Ranks ranks, Leaves leaves) {
    var search = new FaceNeighbours(leaves, ranks.sumBefore(leaves.count));
    search.matchLocally();
    search.matchAcross(ranks);
    return search.neighbours;
  }

  /** Faces wait for their twins in a linked list at their lowest vertex. */
  private void matchLocally() {
    int[] heads = new int[leaves.vertices.size()];
    Arrays.fill(heads, -1);
    int[] next = new int[neighbours.length];
    long[] rests = new long[neighbours.length];
    for (int face = 0; face < neighbours.length; face++) {
      if (leaves.faceTags[face] != Leaves.INSIDE) {
        continue;
      }
      int lowest = describe(face, rests);
      int previous = -1;
      int twin = heads[lowest];
      while (twin >= 0 && rests[twin] != rests[face]) {
        previous = twin;
        twin = next[twin];
      }
      if (twin < 0) {
        next[face] = heads[lowest];
        heads[lowest] = face;
        continue;
      }
      neighbours[face] = cellOf(twin);
      neighbours[twin] = cellOf(face);
      if (previous < 0) {
        heads[lowest] = next[twin];
      } else {
        next[previous] = next[twin];
      }
    }
  }

  /** Returns a face's lowest vertex, and stores a word that fixes the other one or two. */
  private int describe(int face, long[] rests) {
    int first = face - face % leaves.corners;
    int lowest = Integer.MAX_VALUE;
    int highest = 0;
    int parity = 0;
    for (int at = first; at < first + leaves.corners; at++) {
      if (at != face) {
        lowest = Math.min(lowest, leaves.cellVertices[at]);
        highest = Math.max(highest, leaves.cellVertices[at]);
        parity ^= leaves.cellVertices[at];
      }
    }
    rests[face] = ((long) highest << Integer.SIZE) | parity;
    return lowest;
  }

  private void matchAcross(Ranks ranks) {
    var questions = new SparseExchange(ranks);
    for (int face = 0; face < neighbours.length; face++) {
      if (leaves.faceTags[face] == Leaves.INSIDE && neighbours[face] == NONE) {
        long key = key(face);
        int home = EntityKeys.home(key, ranks.size());
        questions.add(home, key);
        questions.add(home, face);
        questions.add(home, cellOf(face));
      }
    }
    for (long[] answers : answer(ranks, questions.send())) {
      for (int at = 0; at < answers.length; at += 2) {
        neighbours[(int) answers[at]] = answers[at + 1];
      }
    }
  }

  private static long[][] answer(Ranks ranks, long[][] questions) {
    var waiting = new Long2LongOpenHashMap();
    waiting.defaultReturnValue(-1);
    var answers = new SparseExchange(ranks);
    for (int rank = 0; rank < questions.length; rank++) {
      long[] asked = questions[rank];
      for (int at = 0; at < asked.length; at += QUESTION) {
        long twin = waiting.remove(asked[at]);
        if (twin < 0) {
          waiting.put(asked[at], ((long) rank << Integer.SIZE) | at);
          continue;
        }
        int twinRank = (int) (twin >>> Integer.SIZE);
        int twinAt = (int) twin;
        answers.add(rank, asked[at + 1]);
        answers.add(rank, questions[twinRank][twinAt + 2]);
        answers.add(twinRank, questions[twinRank][twinAt + 1]);
        answers.add(twinRank, asked[at + 2]);
      }
    }
    return answers.send();
  }

  private long key(int face) {
    int first = face - face % leaves.corners;
    long key = 0;
    for (int at = first; at < first + leaves.corners; at++) {
      if (at != face) {
        key += EntityKeys.mix(leaves.vertices.keys[leaves.cellVertices[at]]);
      }
    }
    return key;
  }

  private long cellOf(int face) {
    return firstCell + face / leaves.corners;
  }
}
