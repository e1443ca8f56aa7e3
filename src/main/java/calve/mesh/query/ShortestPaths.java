package calve.mesh.query;

import calve.mesh.Mesh;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;

/**
 * The shortest paths from sound ice into broken ice, along the edges of the initial mesh, and
 * values carried along them. Each search ends at a unique fixed point, whatever the partition. All
 * methods are collective.
 */
public final class ShortestPaths {
  /** The value of a vertex that nothing has reached. */
  public static final double UNREACHED = Double.MAX_VALUE;

  /** Distances this close, as a share of an edge, tie. */
  private static final double TIE = 1e-6;

  private final Mesh mesh;

  /** The edges that lead to a broken vertex. */
  private final IntArrayList sources = new IntArrayList();

  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList lengths = new DoubleArrayList();
  private final double[] distances;

  public ShortestPaths(Mesh mesh, IntPredicate isBroken) {
    this.mesh = mesh;
    distances = new double[mesh.vertices().size()];
    Arrays.setAll(distances, vertex -> isBroken.test(vertex) ? UNREACHED : 0);
    int[] ends = mesh.nodeEnds();
    for (int at = 0; at < ends.length; at++) {
      if (isBroken.test(ends[at]) && ends[at] != ends[at ^ 1]) {
        addEdge(ends[at ^ 1], ends[at]);
      }
    }
    settle(this::shortenDistances, distances, 1);
  }

  /**
   * Gives each broken vertex the least values of the sound vertices that tie for nearest.
   *
   * @param values {@code width} for each vertex; {@link #UNREACHED} at the broken ones
   */
  public void spread(double[] values, int width) {
    settle(() -> sweep(values, width, edge -> true), values, width);
  }

  /** The same, but only between vertices with equal labels, so that values stay together. */
  public void spread(double[] values, int width, double[] labels) {
    IntPredicate alike = edge -> labels[sources.getInt(edge)] == labels[targets.getInt(edge)];
    settle(() -> sweep(values, width, alike), values, width);
  }

  private void addEdge(int source, int target) {
    int dimension = mesh.dimension();
    double square = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double step =
          mesh.initial()[source * dimension + axis] - mesh.initial()[target * dimension + axis];
      square += step * step;
    }
    sources.add(source);
    targets.add(target);
    lengths.add(Math.sqrt(square));
  }

  /** Sweeps here and shares the minima with other ranks, until no rank's sweep changes anything. */
  private void settle(BooleanSupplier sweep, double[] values, int width) {
    boolean changed;
    do {
      changed = false;
      while (sweep.getAsBoolean()) {
        changed = true;
      }
      mesh.vertices().halo().min(values, width);
    } while (mesh.ranks().any(changed));
  }

  private boolean shortenDistances() {
    boolean changed = false;
    for (int edge = 0; edge < sources.size(); edge++) {
      double distance = distances[sources.getInt(edge)] + lengths.getDouble(edge);
      changed |= lower(distances, targets.getInt(edge), distance);
    }
    return changed;
  }

  private boolean sweep(double[] values, int width, IntPredicate isOpen) {
    boolean changed = false;
    for (int edge = 0; edge < sources.size(); edge++) {
      int source = sources.getInt(edge);
      int target = targets.getInt(edge);
      if (distances[source] + (1 - TIE) * lengths.getDouble(edge) <= distances[target]
          && isOpen.test(edge)) {
        for (int i = 0; i < width; i++) {
          changed |= lower(values, width * target + i, values[width * source + i]);
        }
      }
    }
    return changed;
  }

  private static boolean lower(double[] values, int at, double value) {
    boolean isLower = value < values[at];
    if (isLower) {
      values[at] = value;
    }
    return isLower;
  }
}
