package calve.mechanics.solver;

import calve.fem.DeformedMesh;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The lines of nodes that stand one above another in flat cells, in the initial shape. */
final class VerticalLines {
  /** A cell is flat if its squared vertical gradients are this many times the horizontal ones. */
  private static final double FLAT = 0.7;

  /** Whether any rank has a line. */
  final boolean anywhere;

  /** This rank's own nodes, line by line from the bottom up. */
  final int[] nodes;

  /**
   * For each of those, the number of nodes just before it in {@link #nodes} that it is coupled to.
   */
  final int[] reach;

  /**
   * For each two nodes of a cell on one line: the upper's and the lower's index into the cells'
   * nodes, and 0 if they are neighbours on the line or 1 if one lies between.
   */
  final int[] pairs;

  private final Mesh mesh;
  private final int d;

  /** Collective. */
  VerticalLines(DeformedMesh shape) {
    mesh = shape.mesh();
    d = mesh.dimension();
    int[] stacked = stackedPairs(shape);
    anywhere = mesh.ranks().any(stacked.length > 0);
    if (!anywhere) {
      nodes = pairs = stacked;
      reach = new int[0];
      return;
    }
    double[] next = highestBelow(stacked, node -> Double.POSITIVE_INFINITY);
    double[] second = highestBelow(stacked, node -> next[node]);
    IntArrayList kept = new IntArrayList();
    int[] above = new int[mesh.nodes().owned()];
    boolean[] hasBelow = new boolean[above.length];
    Arrays.fill(above, -1);
    for (int at = 0; at < stacked.length; at += 2) {
      int upper = mesh.cellNodes()[stacked[at]];
      int lower = mesh.cellNodes()[stacked[at + 1]];
      boolean neighbours = height(lower) == next[upper];
      if (neighbours || height(lower) == second[upper]) {
        kept.addElements(kept.size(), new int[] {stacked[at], stacked[at + 1], neighbours ? 0 : 1});
      }
      if (neighbours
          && Math.max(upper, lower) < above.length
          && above[lower] < 0
          && !hasBelow[upper]) {
        above[lower] = upper;
        hasBelow[upper] = true;
      }
    }
    pairs = kept.toIntArray();
    IntArrayList order = new IntArrayList();
    IntArrayList reaches = new IntArrayList();
    for (int bottom = 0; bottom < above.length; bottom++) {
      for (int node = bottom, level = 0;
          node >= 0 && above[bottom] >= 0 && !hasBelow[bottom];
          node = above[node], level++) {
        boolean both = level > 1 && height(order.getInt(order.size() - 2)) == second[node];
        reaches.add(both ? 2 : Math.min(level, 1));
        order.add(node);
      }
    }
    nodes = order.toIntArray();
    reach = reaches.toIntArray();
  }

  /** Where the {@link #pairs} of a cell begin, or else those of the next cell that has any. */
  int firstPair(int cell) {
    int first = cell * Simplex.nodeCount(d);
    int low = 0;
    for (int high = pairs.length / 3; low < high; ) {
      int middle = (low + high) >>> 1;
      if (pairs[3 * middle] < first) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return 3 * low;
  }

  /** The geometric mean of the cells' width over their height. Collective. */
  static double flatness(DeformedMesh shape) {
    Mesh mesh = shape.mesh();
    double[] gradients = new double[12];
    double sum = 0;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      sum += Math.log(squaredFlatness(shape, cell, gradients));
    }
    return Math.exp(mesh.ranks().sum(sum) / 2 / (double) mesh.globalCellCount());
  }

  /** A cell's squared vertical gradients over its horizontal ones. */
  private static double squaredFlatness(DeformedMesh shape, int cell, double[] gradients) {
    int d = shape.mesh().dimension();
    shape.metrics().gradients(cell, gradients);
    double vertical = 0;
    double horizontal = 0;
    for (int at = 0; at < (d + 1) * d; at += d) {
      horizontal +=
          gradients[at] * gradients[at] + (d == 3 ? gradients[at + 1] * gradients[at + 1] : 0);
      vertical += gradients[at + d - 1] * gradients[at + d - 1];
    }
    return vertical / horizontal;
  }

  private int[] stackedPairs(DeformedMesh shape) {
    int perCell = Simplex.nodeCount(d);
    int[] cellNodes = mesh.cellNodes();
    IntArrayList found = new IntArrayList();
    double[] gradients = new double[(d + 1) * d];
    double[] places = new double[2 * perCell];
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (squaredFlatness(shape, cell, gradients) <= FLAT) {
        continue;
      }
      double tolerance = 1e-6 * mesh.longestEdge(cell);
      for (int a = 0, first = cell * perCell; a < perCell; a++) {
        places[2 * a] = coordinate(cellNodes[first + a], 0);
        places[2 * a + 1] = coordinate(cellNodes[first + a], d - 2);
        for (int b = 0; b < a; b++) {
          if (Math.abs(places[2 * a] - places[2 * b])
                  + Math.abs(places[2 * a + 1] - places[2 * b + 1])
              < tolerance) {
            boolean higher = height(cellNodes[first + a]) > height(cellNodes[first + b]);
            found.add(first + (higher ? a : b));
            found.add(first + (higher ? b : a));
          }
        }
      }
    }
    return found.toIntArray();
  }

  /** For each node, the height of the highest node directly below it that is under a ceiling. */
  private double[] highestBelow(int[] stacked, IntToDoubleFunction ceiling) {
    double[] highest = new double[mesh.nodes().size()];
    Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    for (int at = 0; at < stacked.length; at += 2) {
      int upper = mesh.cellNodes()[stacked[at]];
      double height = height(mesh.cellNodes()[stacked[at + 1]]);
      if (height < ceiling.applyAsDouble(upper)) {
        highest[upper] = Math.max(highest[upper], height);
      }
    }
    mesh.nodes().halo().max(highest, 1);
    return highest;
  }

  private double height(int node) {
    return coordinate(node, d - 1);
  }

  private double coordinate(int node, int axis) {
    int[] ends = mesh.nodeEnds();
    return (mesh.initial()[ends[2 * node] * d + axis]
            + mesh.initial()[ends[2 * node + 1] * d + axis])
        / 2;
  }
}
