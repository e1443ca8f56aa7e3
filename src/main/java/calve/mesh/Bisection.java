package calve.mesh;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Rivara's conforming longest-edge bisection, in place and in parallel.
 *
 * <p>A cell is only ever cut at its first edge in the {@link EdgeOrder}. So a face is always cut at
 * its own first edge, alike from both sides, and the mesh conforms as soon as no cell has a split
 * edge. The result is the smallest conforming mesh in which the marked cells are cut, which depends
 * neither on the order of work nor on the partition.
 */
final class Bisection {
  /** The most bisections that a path can hold. */
  static final int MAX_DEPTH = Long.SIZE - 2;

  /** Passes a parent's payload on. */
  @FunctionalInterface
  interface Inheritance {
    Inheritance NOTHING = (payload, parent, sibling, first, second) -> {};

    /**
     * The child at the edge's corner {@code first} takes the place of {@code parent}; the child at
     * its corner {@code second} is {@code sibling}.
     */
    void divide(double[] payload, int parent, int sibling, int first, int second);
  }

  private final Ranks ranks;
  private final Leaves leaves;
  private final VertexTable vertices;
  private final Inheritance inheritance;
  private final CellLimit limit;
  private final EdgeOrder order;
  private final SparseExchange splitMessages;
  private final IntArrayList unchecked = new IntArrayList();

  /** For each vertex, ranks that include all others that have it or may come to have it. */
  private final List<int[]> neighbours;

  /** For each vertex, the last sweep in which it was made or an edge at it was split. */
  private final IntArrayList touched = new IntArrayList();

  private LongOpenHashSet splitEdges = new LongOpenHashSet();
  private int sweep;
  private int firstSweep;
  private boolean tooDeep;

  /** Collective. */
  Bisection(Ranks ranks, Leaves leaves, Inheritance inheritance, CellLimit limit) {
    this.ranks = ranks;
    this.leaves = leaves;
    this.vertices = leaves.vertices;
    this.inheritance = inheritance;
    this.limit = limit;
    order = new EdgeOrder(leaves);
    splitMessages = new SparseExchange(ranks);
    neighbours = new ArrayList<>(Arrays.asList(SharingRanks.ofVertices(ranks, leaves)));
    touched.size(vertices.size());
  }

  /**
   * Cuts the marked cells, and others until the mesh conforms. One child keeps its parent's index
   * and the other is appended. Collective.
   */
  void refine(BitSet marks) {
    firstSweep = ++sweep;
    for (int cell = marks.nextSetBit(0); cell >= 0; cell = marks.nextSetBit(cell + 1)) {
      cutUntilWhole(cell);
    }
    do {
      closeLocally();
      checkLimits();
    } while (ranks.any(exchangeSplitEdges()));
    splitEdges = new LongOpenHashSet();
  }

  private void closeLocally() {
    int before;
    do {
      before = leaves.count;
      int since = sweep++;
      for (int cell = 0; cell < before; cell++) {
        if (hasSplitEdge(cell, since)) {
          cutUntilWhole(cell);
        }
      }
    } while (leaves.count > before);
  }

  private boolean exchangeSplitEdges() {
    boolean learned = false;
    for (long[] ends : splitMessages.send()) {
      for (int at = 0; at < ends.length; at += 2) {
        if (splitEdges.add(EntityKeys.edge(ends[at], ends[at + 1]))) {
          touchIfHere(ends[at]);
          touchIfHere(ends[at + 1]);
          learned = true;
        }
      }
    }
    return learned;
  }

  private void touchIfHere(long key) {
    int vertex = vertices.find(key);
    if (vertex >= 0) {
      touched.set(vertex, sweep);
    }
  }

  private void cutUntilWhole(int start) {
    cut(start);
    while (!unchecked.isEmpty()) {
      int cell = unchecked.popInt();
      if (hasSplitEdge(cell, firstSweep)) {
        cut(cell);
      }
    }
  }

  /** Looks only at edges with both ends touched lately, which spares most of the hashing. */
  private boolean hasSplitEdge(int cell, int since) {
    for (int i = 0; i < leaves.dimension; i++) {
      int a = leaves.vertex(cell, i);
      if (touched.getInt(a) < since) {
        continue;
      }
      for (int j = i + 1; j < leaves.corners; j++) {
        int b = leaves.vertex(cell, j);
        if (touched.getInt(b) >= since && splitEdges.contains(edgeKey(a, b))) {
          return true;
        }
      }
    }
    return false;
  }

  private void cut(int cell) {
    tooDeep |= leaves.paths[cell] >>> MAX_DEPTH != 0;
    if (tooDeep || leaves.keysCollided || leaves.count > limit.cells()) {
      return;
    }
    int[] edge = order.first(cell);
    int first = edge[0];
    int second = edge[1];
    splitColumn(cell, leaves.vertex(cell, first), leaves.vertex(cell, second));
    int middle = midpoint(leaves.vertex(cell, first), leaves.vertex(cell, second));
    leaves.paths[cell] <<= 1;
    int sibling = leaves.add(leaves.roots[cell], leaves.paths[cell] | 1);
    int n = leaves.corners;
    System.arraycopy(leaves.cellVertices, cell * n, leaves.cellVertices, sibling * n, n);
    System.arraycopy(leaves.faceTags, cell * n, leaves.faceTags, sibling * n, n);
    shrink(cell, first, second, middle);
    shrink(sibling, second, first, middle);
    inheritance.divide(leaves.payload, cell, sibling, first, second);
    unchecked.push(cell);
    unchecked.push(sibling);
  }

  /** Moving a corner along an edge keeps the orientation. */
  private void shrink(int cell, int kept, int moved, int middle) {
    leaves.cellVertices[cell * leaves.corners + moved] = middle;
    leaves.faceTags[cell * leaves.corners + kept] = Leaves.INSIDE;
  }

  /** With a wide edge goes any other of its cell that lies over the same line of the map. */
  private void splitColumn(int cell, int a, int b) {
    for (int corner = 0; corner < leaves.corners && order.isWide(a, b); corner++) {
      int other = leaves.vertex(cell, corner);
      if (other != a && order.areStacked(other, a)) {
        split(other, b);
      } else if (other != b && order.areStacked(other, b)) {
        split(a, other);
      }
    }
  }

  /** Has every cell at an edge cut, on any rank. */
  private void split(int a, int b) {
    if (splitEdges.add(edgeKey(a, b))) {
      touched.set(a, sweep);
      touched.set(b, sweep);
      for (int rank : SharingRanks.common(neighbours.get(a), neighbours.get(b))) {
        splitMessages.add(rank, vertices.keys[a]);
        splitMessages.add(rank, vertices.keys[b]);
      }
    }
  }

  private int midpoint(int a, int b) {
    long key = edgeKey(a, b);
    int known = vertices.find(key);
    if (known >= 0) {
      leaves.keysCollided |= !vertices.isMidpoint(known, a, b, leaves.dimension);
      return known;
    }
    split(a, b);
    neighbours.add(SharingRanks.common(neighbours.get(a), neighbours.get(b)));
    touched.add(sweep);
    return vertices.addMidpoint(key, a, b);
  }

  private long edgeKey(int a, int b) {
    return EntityKeys.edge(vertices.keys[a], vertices.keys[b]);
  }

  private void checkLimits() {
    double[] totals =
        ranks.sum(new double[] {leaves.count, tooDeep ? 1 : 0, leaves.keysCollided ? 1 : 0});
    if (totals[2] > 0) {
      throw KeyCollisions.refusal();
    }
    if (totals[0] > (double) limit.cells()) {
      throw new BadInput(limit.refusal());
    }
    if (totals[1] > 0) {
      throw new BadInput(
          "Refining the mesh would bisect a cell more than "
              + MAX_DEPTH
              + " times. Raise mesh.crack_size, or lower mesh.size.");
    }
  }
}
