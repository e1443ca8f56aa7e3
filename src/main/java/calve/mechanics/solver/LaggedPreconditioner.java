package calve.mechanics.solver;

import calve.mechanics.SolverMethod;
import calve.mechanics.operator.Tangent;
import calve.petsc.Matrix;
import calve.petsc.Petsc;
import calve.petsc.Solver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Tangent}'s preconditioner, whose costly parts are rebuilt only when that pays. All is
 * collective.
 */
public final class LaggedPreconditioner implements AutoCloseable {
  final PreconditionerLag lag;

  private final Tangent tangent;
  private final SolverMethod method;
  private final String krylovOptions;
  private final Matrix operator;

  /** Both are made at the first solve, when the tangent has its moduli. */
  private @Nullable Preconditioner preconditioner;

  private @Nullable Solver solver;
  private boolean changed = true;
  private boolean lags;

  /** It takes over the operator, and closes it. */
  public LaggedPreconditioner(
      Tangent tangent, SolverMethod method, String krylovOptions, Matrix operator) {
    this.tangent = tangent;
    this.method = method;
    this.krylovOptions = krylovOptions;
    this.operator = operator;
    lag = new PreconditionerLag(tangent);
  }

  /** Notes that the tangent's moduli have changed. */
  public void markChanged() {
    changed = true;
  }

  /** PETSc's solver, with this preconditioner. Valid once a solve has begun. */
  public Solver solver() {
    return Objects.requireNonNull(solver);
  }

  /** A preconditioner that the user names needs a stored matrix. */
  Preconditioner get() {
    if (preconditioner == null) {
      boolean direct =
          method == SolverMethod.DIRECT
              || (method == SolverMethod.AUTO && tangent.mesh.dimension() == 2);
      boolean split = Petsc.userValue("-pc_type").map("fieldsplit"::equals).orElse(!direct);
      preconditioner =
          split && !Petsc.userGave("-fieldsplit_u_pc_type")
              ? new FieldSplit(tangent)
              : new AssembledSystem(tangent, split);
    }
    return preconditioner;
  }

  /**
   * Gets ready for a solve in which an iteration costs that of so many blocks. Says whether it is
   * up to date.
   */
  boolean prepare(boolean forceRebuild, int blocks) {
    lags |= changed;
    if (lags
        && (forceRebuild
            || (get().followsShape() && lag.hasMoved())
            || lag.isDue(get().rebuildCost() / blocks))) {
      get().rebuild();
      lag.rebuilt();
      lags = false;
    } else if (changed) {
      get().refresh();
    }
    changed = false;
    if (solver == null) {
      solver = get().attach(krylovOptions, operator);
    }
    solver.setUp();
    return !lags;
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
    }
    if (preconditioner != null) {
      preconditioner.close();
    }
    operator.close();
  }
}
