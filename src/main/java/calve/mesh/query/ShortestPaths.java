package calve.mesh.query;

import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The shortest paths from sound ice into broken ice, along the edges of the initial mesh, and
 * values carried along them. All methods are collective.
 */
public final class ShortestPaths {
  /** The value of a vertex that nothing has reached. */
  public static final double UNREACHED = Double.MAX_VALUE;

  /** Distances this close, as a share of an edge, tie. */
  private static final double TIE = 1e-6;

  private static final double CLOSED = Double.POSITIVE_INFINITY;

  private final LabelCorrecting search;
  private final double[] distances;

  public ShortestPaths(Mesh mesh, IntPredicate isBroken) {
    search = new LabelCorrecting(mesh, isBroken);
    distances = new double[mesh.vertices().size()];
    Arrays.setAll(distances, vertex -> isBroken.test(vertex) ? UNREACHED : 0);
    search.lower(distances, 1, (source, target, length) -> length);
  }

  /**
   * Gives each broken vertex the least values of the sound vertices that tie for nearest.
   *
   * @param values {@code width} for each vertex; {@link #UNREACHED} at the broken ones
   */
  public void spread(double[] values, int width) {
    search.lower(values, width, this::freeOnPaths);
  }

  /** The same, but only between vertices with equal labels, so that values stay together. */
  public void spread(double[] values, int width, double[] labels) {
    search.lower(
        values,
        width,
        (from, to, length) -> labels[from] == labels[to] ? freeOnPaths(from, to, length) : CLOSED);
  }

  private double freeOnPaths(int source, int target, double length) {
    return distances[source] + (1 - TIE) * length <= distances[target] ? 0 : CLOSED;
  }
}
