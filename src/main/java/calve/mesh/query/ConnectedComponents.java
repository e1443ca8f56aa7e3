package calve.mesh.query;

import calve.mesh.Mesh;
import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;

/**
 * The connected parts of a set of vertices, across ranks. Each rank joins its own vertices into
 * fragments; only those, which are few, are then joined on every rank. Parts are numbered by their
 * least vertex key, so the numbers do not depend on the partition.
 *
 * @param ofVertex each local vertex's part, or -1 for a vertex outside the set
 */
public record ConnectedComponents(int count, int[] ofVertex) {
  /** Collective. {@code members} has an entry for each local vertex, and ghosts agree. */
  public static ConnectedComponents of(Mesh mesh, boolean[] members) {
    Ranks ranks = mesh.ranks();
    int[] labels = new int[members.length];
    int fragments = labelFragments(mesh, members, labels);
    int first = Math.toIntExact(ranks.sumBefore(fragments));
    long[] keys = ranks.gatherAll(leastKeys(mesh, labels, fragments));
    UnionFind parts = new UnionFind(keys.length);
    for (long link : ranks.gatherAll(linksToOwners(mesh, labels, first))) {
      parts.join((int) (link >>> 32), (int) link);
    }
    int[] numbers = new int[keys.length];
    int count = numberByKey(parts, keys, numbers);
    for (int vertex = 0; vertex < labels.length; vertex++) {
      labels[vertex] = members[vertex] ? numbers[first + labels[vertex]] : -1;
    }
    return new ConnectedComponents(count, labels);
  }

  /** For each part, whether it has a marked vertex on any rank. Collective. */
  public boolean[] having(boolean[] marked, Ranks ranks) {
    double[] found = new double[count];
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      if (marked[vertex] && ofVertex[vertex] >= 0) {
        found[ofVertex[vertex]] = 1;
      }
    }
    ranks.max(found);
    boolean[] having = new boolean[count];
    for (int part = 0; part < count; part++) {
      having[part] = found[part] > 0;
    }
    return having;
  }

  private static int labelFragments(Mesh mesh, boolean[] members, int[] labels) {
    UnionFind sets = new UnionFind(members.length);
    int[] ends = mesh.nodeEnds();
    for (int at = 0; at < ends.length; at += 2) {
      if (members[ends[at]] && members[ends[at + 1]]) {
        sets.join(ends[at], ends[at + 1]);
      }
    }
    int fragments = 0;
    for (int vertex = 0; vertex < members.length; vertex++) {
      int root = sets.root(vertex);
      labels[vertex] = !members[vertex] ? -1 : root == vertex ? fragments++ : labels[root];
    }
    return fragments;
  }

  private static long[] leastKeys(Mesh mesh, int[] labels, int fragments) {
    long[] keys = mesh.vertices().keys();
    long[] least = new long[fragments];
    Arrays.fill(least, Long.MAX_VALUE);
    for (int vertex = 0; vertex < labels.length; vertex++) {
      if (labels[vertex] >= 0) {
        least[labels[vertex]] = Math.min(least[labels[vertex]], keys[vertex]);
      }
    }
    return least;
  }

  /** The pairs of fragments, one here and one on the owner's rank, that share a ghost vertex. */
  private static long[] linksToOwners(Mesh mesh, int[] labels, int first) {
    double[] atOwner = new double[labels.length];
    Arrays.setAll(atOwner, vertex -> labels[vertex] < 0 ? -1 : first + labels[vertex]);
    mesh.vertices().halo().update(atOwner, 1);
    LongOpenHashSet links = new LongOpenHashSet();
    for (int ghost = mesh.vertices().owned(); ghost < labels.length; ghost++) {
      if (labels[ghost] >= 0 && atOwner[ghost] >= 0) {
        links.add(((long) (first + labels[ghost]) << 32) | (int) atOwner[ghost]);
      }
    }
    return links.toLongArray();
  }

  private static int numberByKey(UnionFind parts, long[] keys, int[] numbers) {
    IntArrayList roots = new IntArrayList();
    for (int fragment = 0; fragment < keys.length; fragment++) {
      int root = parts.root(fragment);
      keys[root] = Math.min(keys[root], keys[fragment]);
      if (root == fragment) {
        roots.add(root);
      }
    }
    roots.sort((int a, int b) -> Long.compare(keys[a], keys[b]));
    for (int number = 0; number < roots.size(); number++) {
      numbers[roots.getInt(number)] = number;
    }
    for (int fragment = 0; fragment < keys.length; fragment++) {
      numbers[fragment] = numbers[parts.root(fragment)];
    }
    return roots.size();
  }
}
