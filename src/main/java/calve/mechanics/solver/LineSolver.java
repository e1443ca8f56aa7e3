package calve.mechanics.solver;

import calve.fem.QuadraticCell;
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
  private final Tangent tangent;
  private final VerticalLines lines;
  private final int d;

  /** For each place and component, its entry in a field. */
  private final int[] entries;

  /**
   * For each place and component, the two factors below the diagonal, and the pivot's reciprocal.
   */
  private final float[] firstSubdiagonal;

  private final float[] secondSubdiagonal;
  private final float[] inversePivots;

  /** For each place and component: the diagonal, and room for a solve. */
  private final float[] scales;

  private final float[] work;

  /** Collective. */
  LineSolver(Tangent tangent) {
    this.tangent = tangent;
    lines = new VerticalLines(tangent.shape);
    d = tangent.mesh.dimension();
    entries = new int[lines.nodes.length * d];
    Arrays.setAll(entries, at -> lines.nodes[at / d] * d + at % d);
    firstSubdiagonal = new float[(lines.nodes.length + 2) * d];
    secondSubdiagonal = new float[firstSubdiagonal.length];
    inversePivots = new float[firstSubdiagonal.length];
    scales = new float[firstSubdiagonal.length];
    work = new float[firstSubdiagonal.length + 2 * d];
  }

  /** Collective. */
  void factorise(double[] diagonal) {
    if (!lines.anywhere) {
      return;
    }
    double[] couplings = couplings();
    for (int i = 0; i < d; i++) {
      double pivot = 1;
      double pivotBefore = 1;
      double factor = 0;
      for (int place = 0; place < lines.nodes.length; place++) {
        int node = lines.nodes[place];
        double own = diagonal[node * d + i];
        double second = lines.reach[place] > 1 ? couplings[(2 * node + 1) * d + i] : 0;
        double first = lines.reach[place] > 0 ? couplings[2 * node * d + i] - second * factor : 0;
        factor = first / pivot;
        double rest = Math.max(1e-6 * own, own - first * factor - second * second / pivotBefore);
        firstSubdiagonal[place * d + i] = (float) factor;
        secondSubdiagonal[place * d + i] = (float) (second / pivotBefore);
        inversePivots[place * d + i] = (float) (1 / rest);
        scales[place * d + i] = (float) own;
        pivotBefore = pivot;
        pivot = rest;
      }
    }
  }

  /** Turns the lines' entries of a residual into the solution times the diagonal. */
  void solve(float[] residual) {
    float[] y = work;
    int step = d;
    for (int at = 0; at < entries.length; at++) {
      y[at + 2 * step] =
          residual[entries[at]]
              - secondSubdiagonal[at] * y[at]
              - firstSubdiagonal[at] * y[at + step];
    }
    for (int at = entries.length - 1; at >= 0; at--) {
      float value =
          inversePivots[at] * y[at + 2 * step]
              - secondSubdiagonal[at + 2 * step] * y[at + 4 * step]
              - firstSubdiagonal[at + step] * y[at + 3 * step];
      y[at + 2 * step] = value;
      residual[entries[at]] = value * scales[at];
    }
  }

  /** The entries of A between each node and the two below it, for each component. */
  private double[] couplings() {
    int perCell = Simplex.nodeCount(d);
    Quadrature rule = Quadrature.degreeTwo(d);
    double[] couplings = new double[tangent.mesh.nodes().size() * 2 * d];
    double[] linear = new double[12];
    double[][] gradients = new double[d + 1][30];
    int[] pairs = lines.pairs;
    for (int pair = 0, last = -1; pair < pairs.length; pair += 3) {
      int cell = pairs[pair] / perCell;
      for (int point = 0; point <= d && cell != last; point++) {
        tangent.shape.metrics().gradients(cell, linear);
        QuadraticCell.shapeGradients(rule, point, linear, gradients[point]);
      }
      last = cell;
      int upper = pairs[pair] % perCell * d;
      int lower = pairs[pair + 1] % perCell * d;
      int to = (2 * tangent.mesh.cellNodes()[pairs[pair]] + pairs[pair + 2]) * d;
      for (int point = 0; point <= d; point++) {
        double[] g = gradients[point];
        double shear = tangent.moduli.shear(cell, point);
        double half =
            (g[upper] * g[lower]
                    + g[upper + 1] * g[lower + 1]
                    + (d == 3 ? g[upper + 2] * g[lower + 2] : 0))
                / 2;
        for (int i = 0; i < d; i++) {
          couplings[to + i] += shear * (half + 0.5 * g[upper + i] * g[lower + i]);
        }
      }
    }
    tangent.mesh.nodes().halo().accumulate(couplings, 2 * d);
    return couplings;
  }
}
