package calve.mechanics.solver;

import calve.fem.Quadrature;
import calve.mechanics.operator.Tangent;
import calve.mesh.Simplex;
import java.util.Arrays;

/**
 * Pentadiagonal {@code L D L^T} solves along the {@link VerticalLines}, one for each component.
 * Flat cells couple their nodes far more strongly vertically than sideways, where point Jacobi
 * smooths badly. Like {@link Diagonal}, it leaves out the rank-one softening.
 */
final class LineSolver {
  /**
   * For each place, three values of each of: the two factors below the diagonal, and the pivot's
   * reciprocal.
   */
  private static final int FIRST = 0;

  private static final int SECOND = 3;
  private static final int PIVOT = 6;
  private static final int WIDTH = 9;

  /** A node's slots among the {@link #couplings}; the last is that of its own diagonal. */
  private static final int SLOTS = 3;

  private static final int OWN = 2;

  private final Tangent tangent;
  private final VerticalLines lines;
  private final int d;
  private final float[] factors;

  /**
   * For each of a cell's nodes: its two corners, and at each point the weights of their gradients
   * in its own.
   */
  private final int[][] ends;

  private final double[][] weights;

  private final double[] gradients = new double[12];

  /**
   * For each node, its couplings to the two below it, and a change of its diagonal. Empty if no
   * rank has a line.
   */
  private final double[] couplings;

  /** Collective. */
  LineSolver(Tangent tangent) {
    this.tangent = tangent;
    lines = new VerticalLines(tangent.shape);
    d = tangent.mesh.dimension();
    factors = new float[(lines.nodes.length + 2) * WIDTH];
    couplings = new double[lines.anywhere ? tangent.mesh.nodes().size() * SLOTS * d : 0];
    ends = Simplex.nodeEnds(d);
    double[] points = Quadrature.degreeTwo(d).points();
    weights = new double[ends.length][2 * (d + 1)];
    for (int node = 0; node < ends.length; node++) {
      for (int at = 0; at < 2 * (d + 1); at++) {
        double other = points[at / 2 * (d + 1) + ends[node][1 - at % 2]];
        weights[node][at] = node <= d ? 2 * other - 0.5 : 4 * other;
      }
    }
  }

  /** Collective. */
  void factorise(double[] diagonal) {
    if (!lines.anywhere) {
      return;
    }
    Arrays.fill(couplings, 0);
    for (int pair = 0; pair < lines.pairs.length; pair += 3) {
      addCoupling(pair);
    }
    if (d == 3) {
      tangent.springs.forEach(springs -> springs.forEachBoundedSpring(this::addSpring));
    }
    tangent.mesh.nodes().halo().accumulate(couplings, SLOTS * d);
    for (int i = 0; i < d; i++) {
      factorise(diagonal, i);
    }
  }

  /**
   * Turns a spring's bound on the diagonal into one by blocks of two stacked nodes, which in a
   * tetrahedron are all that it couples along lines. The diagonal alone would be very stiff against
   * their moving together, which hardly stretches the spring.
   */
  private void addSpring(int cell, double factor, double[] c, int first) {
    int[] pairs = lines.pairs;
    int start = cell * ends.length;
    for (int pair = lines.firstPair(cell);
        pair < pairs.length && pairs[pair] < start + ends.length;
        pair += 3) {
      for (int i = 0; i < d; i++) {
        double upper = c[first + (pairs[pair] - start) * d + i];
        double lower = c[first + (pairs[pair + 1] - start) * d + i];
        double norm = Math.abs(upper) + Math.abs(lower);
        double coupling = norm > 0 ? factor * upper * lower / norm : 0;
        couplings[slot(pairs[pair], pairs[pair + 2]) + i] += coupling;
        couplings[slot(pairs[pair], OWN) + i] -= Math.abs(coupling);
        couplings[slot(pairs[pair + 1], OWN) + i] -= Math.abs(coupling);
      }
    }
  }

  /** In the couplings, for an index into the cells' nodes. */
  private int slot(int cellNode, int which) {
    return (SLOTS * tangent.mesh.cellNodes()[cellNode] + which) * d;
  }

  private void factorise(double[] diagonal, int i) {
    double inverse = 1;
    double inverseBefore = 1;
    double factor = 0;
    for (int place = 0; place < lines.nodes.length; place++) {
      int node = lines.nodes[place];
      double own = diagonal[node * d + i] + couplings[(SLOTS * node + OWN) * d + i];
      double second = lines.reach[place] > 1 ? couplings[(SLOTS * node + 1) * d + i] : 0;
      double first = lines.reach[place] > 0 ? couplings[SLOTS * node * d + i] - second * factor : 0;
      factor = first * inverse;
      double rest = Math.max(1e-6 * own, own - first * factor - second * second * inverseBefore);
      factors[place * WIDTH + FIRST + i] = (float) factor;
      factors[place * WIDTH + SECOND + i] = (float) (second * inverseBefore);
      inverseBefore = inverse;
      inverse = 1 / rest;
      factors[place * WIDTH + PIVOT + i] = (float) inverse;
    }
  }

  /**
   * Sets the lines' entries of x. The components go together, so that none waits for its last
   * value; 2D does its second twice.
   */
  void solve(float[] residual, float[] x) {
    int[] nodes = lines.nodes;
    float[] f = factors;
    int last = d - 1;
    float u = 0, v = 0, w = 0, uBefore = 0, vBefore = 0, wBefore = 0;
    for (int place = 0; place < nodes.length; place++) {
      int at = nodes[place] * d;
      int k = place * WIDTH;
      float nextU = residual[at] - f[k + SECOND] * uBefore - f[k + FIRST] * u;
      float nextV = residual[at + 1] - f[k + SECOND + 1] * vBefore - f[k + FIRST + 1] * v;
      float nextW = residual[at + last] - f[k + SECOND + 2] * wBefore - f[k + FIRST + 2] * w;
      uBefore = u;
      vBefore = v;
      wBefore = w;
      u = nextU;
      v = nextV;
      w = nextW;
      x[at + last] = w * f[k + PIVOT + 2];
      x[at] = u * f[k + PIVOT];
      x[at + 1] = v * f[k + PIVOT + 1];
    }
    for (int place = nodes.length - 1; place >= 0; place--) {
      int at = nodes[place] * d;
      int k = (place + 1) * WIDTH;
      float nextU = x[at] - f[k + WIDTH + SECOND] * uBefore - f[k + FIRST] * u;
      float nextV = x[at + 1] - f[k + WIDTH + SECOND + 1] * vBefore - f[k + FIRST + 1] * v;
      float nextW = x[at + last] - f[k + WIDTH + SECOND + 2] * wBefore - f[k + FIRST + 2] * w;
      uBefore = u;
      vBefore = v;
      wBefore = w;
      u = nextU;
      v = nextV;
      w = nextW;
      x[at + last] = w;
      x[at] = u;
      x[at + 1] = v;
    }
  }

  /**
   * Adds one cell's part of the entry of A between a node and one of the two below it, for each
   * component.
   */
  private void addCoupling(int pair) {
    int[] pairs = lines.pairs;
    int cell = pairs[pair] / ends.length;
    int upper = pairs[pair] - cell * ends.length;
    int lower = pairs[pair + 1] - cell * ends.length;
    if (pair == 0 || pairs[pair - 3] < cell * ends.length) {
      tangent.shape.metrics().gradients(cell, gradients);
    }
    double[] a = weights[upper];
    double[] b = weights[lower];
    double firsts = 0, firstSecond = 0, secondFirst = 0, seconds = 0;
    for (int point = 0; point <= d; point++) {
      double half = tangent.moduli.shear(cell, point) / 2;
      firsts += half * a[2 * point] * b[2 * point];
      firstSecond += half * a[2 * point] * b[2 * point + 1];
      secondFirst += half * a[2 * point + 1] * b[2 * point];
      seconds += half * a[2 * point + 1] * b[2 * point + 1];
    }
    int to = slot(pairs[pair], pairs[pair + 2]);
    double all = 0;
    for (int i = 0; i < d; i++) {
      double one = gradients[ends[lower][0] * d + i];
      double other = gradients[ends[lower][1] * d + i];
      double product =
          gradients[ends[upper][0] * d + i] * (firsts * one + firstSecond * other)
              + gradients[ends[upper][1] * d + i] * (secondFirst * one + seconds * other);
      couplings[to + i] += product;
      all += product;
    }
    for (int i = 0; i < d; i++) {
      couplings[to + i] += all;
    }
  }
}
