package calve.mechanics.solver;

import calve.mechanics.operator.Tangent;

/**
 * A cheap, symmetric, positive stand-in for the inverse of the displacement block: exact along the
 * {@link LineSolver} of flat cells, and Jacobi's method elsewhere. It is applied in two parts,
 * {@link #solveColumns} and then {@link #inverse}.
 */
final class LineJacobi {
  /** A factor for each owned entry. */
  final float[] inverse;

  private final Tangent tangent;
  private final Diagonal diagonal;
  private final LineSolver columns;

  /** Collective. */
  LineJacobi(Tangent tangent) {
    this.tangent = tangent;
    diagonal = new Diagonal(tangent);
    columns = new LineSolver(tangent);
    inverse = new float[tangent.displacements];
  }

  /** Follows the tangent's new moduli. Collective. */
  void update() {
    double[] entries = tangent.scratch;
    diagonal.compute(entries);
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = (float) (1 / entries[i]);
    }
    columns.factorise(entries);
  }

  /** In place, on owned entries. */
  void solveColumns(float[] residual) {
    columns.solve(residual);
  }
}
