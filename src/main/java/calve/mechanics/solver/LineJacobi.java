package calve.mechanics.solver;

import calve.mechanics.operator.Tangent;

/**
 * The line smoother: block Jacobi for the displacement block, whose blocks are the vertical lines
 * of flat cells ({@link LineSolver}), and single entries elsewhere. It is symmetric and positive
 * definite.
 */
final class LineJacobi {
  /** The reciprocal of the diagonal, for each owned entry. */
  final float[] inverse;

  private final Tangent tangent;
  private final Diagonal diagonal;
  private final LineSolver lines;

  /** Collective. */
  LineJacobi(Tangent tangent) {
    this.tangent = tangent;
    diagonal = new Diagonal(tangent);
    lines = new LineSolver(tangent);
    inverse = new float[tangent.displacements];
  }

  /** Recomputes it from the tangent's moduli. Collective. */
  void update() {
    double[] entries = tangent.scratch;
    diagonal.compute(entries);
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = (float) (1 / entries[i]);
    }
    lines.factorise(entries);
  }

  /** On owned entries. */
  void solve(float[] residual, float[] x) {
    float[] scales = inverse;
    for (int i = 0; i < scales.length; i++) {
      x[i] = scales[i] * residual[i];
    }
    lines.solve(residual, x);
  }
}
