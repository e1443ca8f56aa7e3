package calve.mesh.query;

import calve.mesh.Mesh;
import calve.parallel.Ranks;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Sums over the ranks for each of many connected parts. Only the parts that several ranks share
 * travel, so crumbs cost only the rank that holds them.
 */
public final class PartSums {
  private final Ranks ranks;
  private final BitSet here = new BitSet();
  private final int[] shared;

  /** Collective. A rank has a share in the parts of the vertices that it owns. */
  public PartSums(Mesh mesh, ConnectedComponents parts) {
    ranks = mesh.ranks();
    double[] holders = new double[parts.count()];
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      if (parts.ofVertex()[vertex] >= 0) {
        here.set(parts.ofVertex()[vertex]);
        holders[parts.ofVertex()[vertex]] = 1;
      }
    }
    ranks.sum(holders);
    shared = IntStream.range(0, holders.length).filter(part -> holders[part] > 1).toArray();
  }

  /** The parts that this rank has a share in, ascending. */
  public int[] here() {
    return here.stream().toArray();
  }

  /**
   * Sums {@code width} values a part in place; those of the parts {@link #here} are then whole.
   * Collective.
   */
  public void sum(double[] values, int width) {
    double[] travelling = new double[shared.length * width];
    for (int i = 0; i < shared.length; i++) {
      System.arraycopy(values, shared[i] * width, travelling, i * width, width);
    }
    ranks.sum(travelling);
    for (int i = 0; i < shared.length; i++) {
      System.arraycopy(travelling, i * width, values, shared[i] * width, width);
    }
  }
}
