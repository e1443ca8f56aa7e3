package calve.fracture;

import calve.mesh.Mesh;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.BooleanSupplier;

/**
 * Counts broken ice to the nearest piece, by distance along the edges of the initial mesh. Each
 * vertex has two halves, which go to the first and the last of the pieces that tie for nearest.
 * Both searches end at a unique fixed point, whatever the partition.
 */
final class NearestPieces {
  private static final double FAR = Double.MAX_VALUE;

  /** Distances this close, as a share of an edge, tie. */
  private static final double TIE = 1e-6;

  private final Mesh mesh;

  /** The edges that lead to a broken vertex. */
  private final IntArrayList sources = new IntArrayList();

  private final IntArrayList targets = new IntArrayList();
  private final DoubleArrayList lengths = new DoubleArrayList();
  private final double[] distances;

  /** For each vertex the first piece and minus the last, so that both are found as minima. */
  private final double[] halves;

  /** Collective. */
  NearestPieces(Mesh mesh, Pieces pieces) {
    this.mesh = mesh;
    int[] ofVertex = pieces.ofVertex();
    distances = new double[ofVertex.length];
    halves = new double[2 * ofVertex.length];
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      boolean broken = ofVertex[vertex] < 0;
      distances[vertex] = broken ? FAR : 0;
      halves[2 * vertex] = broken ? FAR : ofVertex[vertex];
      halves[2 * vertex + 1] = broken ? FAR : -ofVertex[vertex];
    }
    int[] ends = mesh.nodeEnds();
    for (int at = 0; at < ends.length; at++) {
      if (ofVertex[ends[at]] < 0 && ends[at] != ends[at ^ 1]) {
        addEdge(ends[at ^ 1], ends[at]);
      }
    }
    settle(this::shortenDistances, distances, 1);
    settle(this::spreadPieces, halves, 2);
  }

  /** The piece that takes half 0 or 1 of a vertex; -1 where no sound ice can be reached. */
  int piece(int vertex, int half) {
    double piece = halves[2 * vertex + half];
    return piece == FAR ? -1 : (int) Math.abs(piece);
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

  private boolean spreadPieces() {
    boolean changed = false;
    for (int edge = 0; edge < sources.size(); edge++) {
      int source = sources.getInt(edge);
      int target = targets.getInt(edge);
      if (distances[source] + (1 - TIE) * lengths.getDouble(edge) <= distances[target]) {
        changed |= lower(halves, 2 * target, halves[2 * source]);
        changed |= lower(halves, 2 * target + 1, halves[2 * source + 1]);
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
