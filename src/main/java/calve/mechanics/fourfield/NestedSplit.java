package calve.mechanics.fourfield;

import calve.failure.SolverFailure;
import calve.mechanics.SolverMethod;
import calve.mechanics.operator.Tangent;
import calve.mechanics.solver.Preconditioner;
import calve.mechanics.solver.PreconditionerLag;
import calve.mechanics.solver.SaddleSolver;
import calve.petsc.Matrix;
import calve.petsc.Solver;
import calve.petsc.Vector;
import calve.timing.SolverStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves with a {@link FourFieldTangent}, by PETSc's flexible GMRES and a field split into the
 * elastic and the viscous pair. Each pair is then split again, or factorised. All is collective.
 *
 * <p>Heave and tilt can pass between v and w, so the system is singular. The elastic pair goes
 * first and takes all of them, which leaves w none.
 */
final class NestedSplit implements AutoCloseable {
  /** The diagonal blocks of the nest are the pairs' approximate inverses, which "mat" applies. */
  private static final String OPTIONS =
      """
      -ksp_type fgmres -ksp_gmres_restart 60 -pc_type fieldsplit -pc_fieldsplit_type schur
      -pc_fieldsplit_schur_fact_type lower -pc_fieldsplit_schur_precondition a11
      -fieldsplit_elastic_ksp_type preonly -fieldsplit_elastic_pc_type mat
      -fieldsplit_viscous_ksp_type preonly -fieldsplit_viscous_pc_type mat
      """;

  private static final int MOST_ITERATIONS = 1000;

  private final FourFieldTangent tangent;
  private final SolverMethod method;
  private final SolverStatistics work;
  private final Block elastic;
  private final Block viscous;
  private final List<Matrix> matrices;
  private final Vector right;
  private final Vector solution;
  private final Solver solver;
  private final double[] zeros;

  NestedSplit(FourFieldTangent tangent, SolverMethod method, SolverStatistics work) {
    this.tangent = tangent;
    this.method = method;
    this.work = work;
    int half = tangent.half;
    elastic = new Block(tangent.elastic);
    viscous = new Block(tangent.viscous);
    Matrix first = Matrix.shell(half, half, elastic::apply);
    Matrix second = Matrix.shell(half, half, this::applyViscous);
    Matrix coupling = Matrix.shell(half, half, tangent::couple);
    Matrix nest = Matrix.nest(first, coupling, coupling, second);
    Matrix operator = Matrix.shell(2 * half, 2 * half, tangent::multiply);
    matrices = List.of(operator, nest, first, second, coupling);
    right = new Vector(2 * half, 1);
    solution = new Vector(2 * half, 1);
    zeros = new double[half];
    solver = new Solver("outer_", OPTIONS, operator, nest);
    solver.setFields("elastic", half, 1, "viscous", half);
    solver.setUp();
  }

  /** Notes that the elastic moduli have changed. The viscous ones change in every solve. */
  void elasticChanged() {
    elastic.changed = true;
  }

  /** As {@link SaddleSolver#solve}, for all four fields. */
  void solve(double[] residual, double norm, double tolerance, double[] step) {
    right.write(0, residual.length, residual);
    viscous.changed = true;
    // Extra iterations are laid at the door of the pair that changes between these solves.
    Block watched = tangent.creeps ? viscous : elastic;
    Solver.Outcome outcome = attempt(false, watched, tolerance);
    if (!outcome.converged() && !isFresh()) {
      outcome = attempt(true, watched, tolerance);
    }
    if (!outcome.converged()) {
      throw new SolverFailure(
          "a linear solve did not converge in %s iterations (%s)"
              .formatted(outcome.iterations(), outcome.reason()));
    }
    watched.lag.solved(outcome, outcome.residual() / norm);
    solution.read(0, step.length, step);
  }

  private boolean isFresh() {
    return !elastic.lags && !(tangent.creeps && viscous.lags);
  }

  private Solver.Outcome attempt(boolean rebuild, Block watched, double tolerance) {
    long start = System.nanoTime();
    elastic.prepare(rebuild);
    if (tangent.creeps) {
      viscous.prepare(rebuild);
    }
    work.preconditionerSeconds += SolverStatistics.secondsSince(start);
    start = System.nanoTime();
    solver.limit(tolerance, isFresh() ? MOST_ITERATIONS : watched.patience(tolerance));
    Solver.Outcome outcome = solver.solve(right, solution);
    work.krylovIterations += outcome.iterations();
    work.krylovSeconds += SolverStatistics.secondsSince(start);
    return outcome;
  }

  private void applyViscous(Vector in, Vector out) {
    if (tangent.creeps) {
      viscous.apply(in, out);
    } else {
      out.write(0, zeros.length, zeros);
    }
  }

  @Override
  public void close() {
    solver.close();
    matrices.forEach(Matrix::close);
    elastic.close();
    viscous.close();
    right.close();
    solution.close();
  }

  /** One pair's preconditioner, which is made when the pair first has moduli. */
  private final class Block {
    private final Tangent pair;
    private final PreconditionerLag lag;
    private final Matrix operator;
    private @Nullable Preconditioner preconditioner;
    private @Nullable Solver inner;
    private boolean changed = true;
    private boolean lags;

    Block(Tangent pair) {
      this.pair = pair;
      lag = new PreconditionerLag(pair);
      operator =
          Matrix.shell(
              tangent.half, tangent.half, (in, out) -> tangent.multiplyPair(pair, in, out));
    }

    void prepare(boolean rebuild) {
      if (preconditioner == null) {
        preconditioner = SaddleSolver.choose(pair, method);
      }
      lags |= changed;
      if (lags && (rebuild || lag.isDue(rebuildCost()))) {
        preconditioner.rebuild();
        lag.rebuilt();
        lags = false;
      } else if (changed) {
        preconditioner.refresh();
      }
      changed = false;
      if (inner == null) {
        inner = preconditioner.attach("-ksp_type preonly ", operator);
      }
      inner.setUp();
    }

    int patience(double tolerance) {
      return lag.patience(tolerance, rebuildCost());
    }

    /** An iteration of both pairs costs twice one of a single pair. */
    private int rebuildCost() {
      return preconditioner == null ? 0 : preconditioner.rebuildCost() / (tangent.creeps ? 2 : 1);
    }

    void apply(Vector in, Vector out) {
      if (inner != null) {
        inner.apply(in, out);
      }
    }

    void close() {
      if (inner != null) {
        inner.close();
      }
      if (preconditioner != null) {
        preconditioner.close();
      }
      operator.close();
    }
  }
}
