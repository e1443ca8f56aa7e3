package calve.mesh.query;

import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The label-correcting method (Bellman-Ford with a queue) on the edges of the initial mesh. It
 * lowers the values at vertices until {@code value(target) <= value(source) + cost} on every edge.
 * That fixed point is unique, so it does not depend on the partition.
 */
public final class LabelCorrecting {
  /** What a value gains along an edge: never negative, and infinite if the edge is closed. */
  @FunctionalInterface
  public interface Cost {
    double of(int source, int target, double length);
  }

  private final Mesh mesh;

  /** The edges that leave each vertex, as compressed rows. */
  private final int[] starts;

  private final int[] targets;
  private final double[] lengths;

  /** Only the vertices that pass {@code isTarget} are ever lowered. */
  public LabelCorrecting(Mesh mesh, IntPredicate isTarget) {
    this.mesh = mesh;
    int d = mesh.dimension();
    int[] ends = mesh.nodeEnds();
    int[] edges =
        IntStream.range(0, ends.length)
            .filter(at -> ends[at] != ends[at ^ 1] && isTarget.test(ends[at ^ 1]))
            .toArray();
    starts = new int[mesh.vertices().size() + 1];
    for (int at : edges) {
      starts[ends[at]]++;
    }
    for (int vertex = 1; vertex < starts.length; vertex++) {
      starts[vertex] += starts[vertex - 1];
    }
    targets = new int[edges.length];
    lengths = new double[edges.length];
    for (int at : edges) {
      int edge = --starts[ends[at]];
      targets[edge] = ends[at ^ 1];
      lengths[edge] =
          Math.sqrt(Simplex.squaredDistance(d, mesh.initial(), ends[at] * d, ends[at ^ 1] * d));
    }
  }

  /** Along the edges, from the nearest source; infinite where there is no way. Collective. */
  public double[] distances(IntPredicate isSource) {
    double[] distances = new double[starts.length - 1];
    Arrays.setAll(distances, vertex -> isSource.test(vertex) ? 0 : Double.POSITIVE_INFINITY);
    lower(distances, 1, (source, target, length) -> length);
    return distances;
  }

  /** Lowers {@code width} values at each vertex, each on its own. Collective. */
  public void lower(double[] values, int width, Cost cost) {
    var queue = new BitSet();
    queue.set(0, starts.length - 1);
    double[] before = new double[values.length];
    do {
      drain(queue, values, width, cost);
      System.arraycopy(values, 0, before, 0, values.length);
      mesh.vertices().halo().min(values, width);
      for (int at = 0; at < values.length; at++) {
        if (values[at] < before[at]) {
          queue.set(at / width);
        }
      }
    } while (mesh.ranks().any(!queue.isEmpty()));
  }

  /** Visits the queued vertices in cyclic order, and queues each one that it lowers. */
  private void drain(BitSet queue, double[] values, int width, Cost cost) {
    while (!queue.isEmpty()) {
      for (int source = queue.nextSetBit(0); source >= 0; source = queue.nextSetBit(source + 1)) {
        queue.clear(source);
        for (int edge = starts[source]; edge < starts[source + 1]; edge++) {
          int target = targets[edge];
          double gain = cost.of(source, target, lengths[edge]);
          for (int i = 0; i < width; i++) {
            if (values[source * width + i] + gain < values[target * width + i]) {
              values[target * width + i] = values[source * width + i] + gain;
              queue.set(target);
            }
          }
        }
      }
    }
  }
}
