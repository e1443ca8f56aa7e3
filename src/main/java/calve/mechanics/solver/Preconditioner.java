package calve.mechanics.solver;

import calve.mechanics.operator.RowScaling;
import calve.petsc.Matrix;
import calve.petsc.Solver;

/**
 * A preconditioner for the saddle-point system. Its expensive parts may be lagged: built from an
 * earlier tangent, and kept for several solves.
 */
public interface Preconditioner extends AutoCloseable {
  /** The Krylov solver for this operator, which the caller closes. Called once, after a rebuild. */
  Solver attach(String krylovOptions, Matrix operator);

  /** Brings all of it up to date. */
  void rebuild();

  /** Brings up to date what is cheap. */
  void refresh();

  /** About how many Krylov iterations a rebuild costs; 0 if it must never lag. */
  int rebuildCost();

  /** Whether it must be rebuilt whenever the mesh has moved. */
  default boolean followsShape() {
    return false;
  }

  /** Whether it is for the equations times their {@link RowScaling}. */
  default boolean scalesRows() {
    return false;
  }

  /** The largest relative tolerance at which a solve with it can be trusted. */
  default double loosestTolerance() {
    return 1;
  }

  @Override
  void close();
}
