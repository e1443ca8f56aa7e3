package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Finds the other ranks that hold a key, by a rendezvous at the rank that the key hashes to. */
final class SharingRanks {
  static final int[] NOBODY = IntArrays.EMPTY_ARRAY;

  private SharingRanks() {}

  /**
   * For each of the distinct keys, the other ranks that hold it, ascending. Collective.
   *
   * @param mayBeShared false for the index of a key that is known to be on this rank alone
   */
  static int[][] others(Ranks ranks, long[] keys, IntPredicate mayBeShared) {
    int[][] others = new int[keys.length][];
    Arrays.fill(others, NOBODY);
    if (ranks.size() == 1) {
      return others;
    }
    var questions = new SparseExchange(ranks);
    for (int index = 0; index < keys.length; index++) {
      if (mayBeShared.test(index)) {
        int home = EntityKeys.home(keys[index], ranks.size());
        questions.add(home, keys[index]);
        questions.add(home, index);
      }
    }
    for (long[] answers : answer(ranks, questions.send())) {
      for (int at = 0; at < answers.length; at += 2) {
        int index = (int) answers[at];
        others[index] = Arrays.copyOf(others[index], others[index].length + 1);
        others[index][others[index].length - 1] = (int) answers[at + 1];
        Arrays.sort(others[index]);
      }
    }
    return others;
  }

  /** For each of the leaves' vertices, the other ranks that hold it, ascending. Collective. */
  static int[][] ofVertices(Ranks ranks, Leaves leaves) {
    long[] open = ranks.size() == 1 ? new long[leaves.vertices.size()] : openFaces(leaves);
    return others(ranks, leaves.vertices.copyOfKeys(), vertex -> open[vertex] != 0);
  }

  /**
   * For each vertex, the exclusive or of hashes of the faces at it. A face between two of this
   * rank's cells cancels, so a vertex that they enclose, which no other rank can hold, gets zero.
   */
  private static long[] openFaces(Leaves leaves) {
    long[] hashes = new long[leaves.vertices.size()];
    Arrays.setAll(hashes, EntityKeys::mix);
    long[] open = new long[hashes.length];
    long[] faces = new long[leaves.corners];
    for (int cell = 0; cell < leaves.count; cell++) {
      long sum = 0;
      for (int corner = 0; corner < faces.length; corner++) {
        sum += hashes[leaves.vertex(cell, corner)];
      }
      long all = 0;
      for (int corner = 0; corner < faces.length; corner++) {
        faces[corner] = EntityKeys.mix(sum - hashes[leaves.vertex(cell, corner)]);
        all ^= faces[corner];
      }
      for (int corner = 0; corner < faces.length; corner++) {
        open[leaves.vertex(cell, corner)] ^= all ^ faces[corner];
      }
    }
    return open;
  }

  /** The ranks in both of two ascending lists. */
  static int[] common(int[] a, int[] b) {
    if (a.length == 0 || b.length == 0) {
      return NOBODY;
    }
    if (Arrays.equals(a, b)) {
      return a;
    }
    return Arrays.stream(a).filter(rank -> Arrays.binarySearch(b, rank) >= 0).toArray();
  }

  /** Tells each holder of a key about the others. The holders so far are kept as a linked list. */
  private static long[][] answer(Ranks ranks, long[][] questions) {
    var latest = new Long2IntOpenHashMap();
    latest.defaultReturnValue(-1);
    var earlier = new IntArrayList();
    var askers = new IntArrayList();
    var indices = new IntArrayList();
    var answers = new SparseExchange(ranks);
    for (int rank = 0; rank < questions.length; rank++) {
      for (int at = 0; at < questions[rank].length; at += 2) {
        int index = (int) questions[rank][at + 1];
        int previous = latest.put(questions[rank][at], earlier.size());
        earlier.add(previous);
        askers.add(rank);
        indices.add(index);
        for (int other = previous; other >= 0; other = earlier.getInt(other)) {
          answers.add(rank, index);
          answers.add(rank, askers.getInt(other));
          answers.add(askers.getInt(other), indices.getInt(other));
          answers.add(askers.getInt(other), rank);
        }
      }
    }
    return answers.send();
  }
}
