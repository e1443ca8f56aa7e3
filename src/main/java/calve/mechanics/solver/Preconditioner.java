package calve.mechanics.solver;

import calve.mechanics.operator.RowScaling;
import calve.petsc.Matrix;
import calve.petsc.Solver;

/** How the saddle-point system is preconditioned. Its dear parts may lag behind the tangent. */
public interface Preconditioner extends AutoCloseable {
  /** The Krylov solver for this operator, which the caller closes. Called once, after a rebuild. */
  Solver attach(String krylovOptions, Matrix operator);

  /** Brings all of it up to date. */
  void rebuild();

  /** Brings up to date what is cheap. */
  void refresh();

  /** About how many Krylov iterations a rebuild costs; 0 if it must never lag. */
  int rebuildCost();

  /** Whether it is for the equations times their {@link RowScaling}. */
  default boolean scalesRows() {
    return false;
  }

  /** The least drop in the residual that is worth asking of a solve. */
  default double loosestTolerance() {
    return 1;
  }

  @Override
  void close();
}
