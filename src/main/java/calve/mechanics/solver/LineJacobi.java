package calve.mechanics.solver;

import calve.mechanics.operator.Tangent;

/**
 * The line smoother: block Jacobi for the displacement block, whose blocks are the vertical lines
 * of flat cells ({@link LineSolver}), and single entries elsewhere. It is symmetric and positive
 * definite. Apply {@link #solveLines}, and then multiply by {@link #inverse}.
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

  /** In place, on owned entries. */
  void solveLines(float[] residual) {
    lines.solve(residual);
  }
}
