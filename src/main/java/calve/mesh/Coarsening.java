package calve.mesh;

import calve.parallel.Ranks;
import java.util.BitSet;
import java.util.List;

/**
 * Coarsening by undoing bisections, in place and in parallel.
 *
 * <p>A vertex is removed when every cell around it, on any rank, is half of a pair of marked {@link
 * Siblings} whose bisection made that vertex. So the mesh stays conforming, and the result depends
 * neither on the order of work nor on the partition. The midpoint of the shortest bisected edge
 * always has this form, so a mesh that has lost no cells, and was not refined by columns, can go
 * all the way back to its roots.
 */
final class Coarsening {
  private final Ranks ranks;
  private final Leaves leaves;
  private final RuleQuery keep;
  private final EdgeOrder order;

  /** Only leaves whose {@link Leaves#mark} is positive are joined. */
  Coarsening(Ranks ranks, Leaves leaves, RefinementRule keep) {
    this.ranks = ranks;
    this.leaves = leaves;
    order = new EdgeOrder(leaves);
    this.keep = new RuleQuery(keep, leaves.dimension);
  }

  /** Whether any bisection can be undone. Leaves may change ranks. Collective. */
  boolean isPossible() {
    return ranks.any(!removable().isEmpty());
  }

  /** Undoes one level of bisections, and says whether there was any. Collective. */
  boolean undoLevel(FieldMerger fields) {
    List<Siblings> pairs = removable();
    if (!ranks.any(!pairs.isEmpty())) {
      return false;
    }
    var gone = new BitSet(leaves.count);
    for (Siblings pair : pairs) {
      fields.join(leaves.payload, pair.cell(), pair.sibling(), pair.first(), pair.second());
      pair.join(leaves);
      gone.set(pair.sibling());
    }
    leaves.drop(gone::get);
    return true;
  }

  private List<Siblings> removable() {
    List<Siblings> pairs = Siblings.find(ranks, leaves).stream().filter(this::mayJoin).toList();
    // For each vertex, the cells around it that need it.
    int[] needs = new int[leaves.vertices.size()];
    for (int at = 0; at < leaves.count * leaves.corners; at++) {
      needs[leaves.cellVertices[at]]++;
    }
    for (Siblings pair : pairs) {
      needs[pair.midpoint(leaves)] -= 2;
    }
    addOtherRanks(needs);
    return pairs.stream().filter(pair -> needs[pair.midpoint(leaves)] == 0).toList();
  }

  private boolean mayJoin(Siblings pair) {
    for (int corner = 0; corner < leaves.corners; corner++) {
      keep.setCorner(corner, leaves.vertices, pair.parentVertex(leaves, corner));
    }
    // Half a column would lose its vertical lines.
    boolean isWide =
        order.isWide(
            pair.parentVertex(leaves, pair.first()), pair.parentVertex(leaves, pair.second()));
    return !isWide && pair.haveSameTags(leaves) && !keep.wantsSplit();
  }

  private void addOtherRanks(int[] needs) {
    int[][] others = SharingRanks.ofVertices(ranks, leaves);
    var vetoes = new SparseExchange(ranks);
    for (int vertex = 0; vertex < needs.length; vertex++) {
      if (needs[vertex] > 0) {
        for (int rank : others[vertex]) {
          vetoes.add(rank, leaves.vertices.keys[vertex]);
        }
      }
    }
    for (long[] keys : vetoes.send()) {
      for (long key : keys) {
        needs[leaves.vertices.find(key)]++;
      }
    }
  }
}
