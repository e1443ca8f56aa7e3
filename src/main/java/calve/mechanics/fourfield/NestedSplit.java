package calve.mechanics.fourfield;

import calve.mechanics.SolverMethod;
import calve.mechanics.operator.Tangent;
import calve.mechanics.solver.LaggedKrylovSolver;
import calve.mechanics.solver.LaggedPreconditioner;
import calve.mechanics.solver.SaddleSolver;
import calve.petsc.Matrix;
import calve.petsc.Solver;
import calve.petsc.Vector;
import calve.timing.SolverStatistics;
import java.util.List;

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
      -pc_type fieldsplit -pc_fieldsplit_type schur
      -pc_fieldsplit_schur_fact_type lower -pc_fieldsplit_schur_precondition a11
      -fieldsplit_elastic_ksp_type preonly -fieldsplit_elastic_pc_type mat
      -fieldsplit_viscous_ksp_type preonly -fieldsplit_viscous_pc_type mat
      """;

  private final FourFieldTangent tangent;
  private final LaggedPreconditioner elastic;
  private final LaggedPreconditioner viscous;
  private final List<Matrix> matrices;
  private final LaggedKrylovSolver krylov;
  private final Solver solver;
  private final double[] zeros;

  NestedSplit(FourFieldTangent tangent, SolverMethod method, SolverStatistics statistics) {
    this.tangent = tangent;
    int half = tangent.half;
    elastic = preconditioner(tangent.elastic, method);
    viscous = preconditioner(tangent.viscous, method);
    Matrix first = Matrix.shell(half, half, (in, out) -> elastic.solver().apply(in, out));
    Matrix second = Matrix.shell(half, half, this::applyViscous);
    Matrix coupling = Matrix.shell(half, half, tangent::couple);
    Matrix nest = Matrix.nest(first, coupling, coupling, second);
    Matrix operator = Matrix.shell(2 * half, 2 * half, tangent::multiply);
    matrices = List.of(operator, nest, first, second, coupling);

    zeros = new double[half];
    solver = new Solver("outer_", LaggedKrylovSolver.fgmres("outer_") + OPTIONS, operator, nest);
    krylov = new LaggedKrylovSolver(2 * half, () -> solver, statistics);
    solver.setFields("elastic", half, 1, "viscous", half);
    solver.setUp();
  }

  /** Notes that the elastic moduli have changed. The viscous ones change in every solve. */
  void elasticChanged() {
    elastic.markChanged();
  }

  /** As {@link SaddleSolver#solve}, for all four fields. */
  void solve(double[] residual, double norm, double tolerance, double[] step) {
    viscous.markChanged();
    krylov.solve(
        tangent.creeps ? List.of(elastic, viscous) : List.of(elastic),
        residual,
        norm,
        tolerance,
        step);
  }

  private LaggedPreconditioner preconditioner(Tangent pair, SolverMethod method) {
    Matrix operator =
        Matrix.shell(tangent.half, tangent.half, (in, out) -> tangent.multiplyPair(pair, in, out));
    return new LaggedPreconditioner(pair, method, "-ksp_type preonly ", operator);
  }

  private void applyViscous(Vector in, Vector out) {
    if (tangent.creeps) {
      viscous.solver().apply(in, out);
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
    krylov.close();
  }
}
