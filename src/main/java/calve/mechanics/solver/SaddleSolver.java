package calve.mechanics.solver;

import calve.failure.SolverFailure;
import calve.fem.Arithmetic;
import calve.mechanics.SolverMethod;
import calve.mechanics.operator.Tangent;
import calve.petsc.Matrix;
import calve.petsc.Petsc;
import calve.petsc.Solver;
import calve.petsc.Vector;
import calve.timing.SolverStatistics;
import org.jspecify.annotations.Nullable;

/** Solves with a {@link Tangent}, by PETSc's flexible GMRES. All is collective. */
public final class SaddleSolver implements AutoCloseable {
  private static final String KRYLOV = "-ksp_type fgmres -ksp_gmres_restart 60 ";
  private static final int MOST_ITERATIONS = 1000;

  private final Tangent tangent;
  private final SolverMethod method;
  private final SolverStatistics work;
  private final PreconditionerLag lag;
  private final Matrix operator;
  private final Vector right;
  private final Vector solution;
  private final double[] displacement;
  private final double[] pressure;
  private final double[] forces;
  private final double[] continuity;

  /** Both are made at the first solve, when the tangent has its moduli. */
  private @Nullable Preconditioner preconditioner;

  private @Nullable Solver solver;

  public SaddleSolver(Tangent tangent, SolverMethod method, SolverStatistics work) {
    this.tangent = tangent;
    this.method = method;
    this.work = work;
    lag = new PreconditionerLag(tangent);
    int size = tangent.displacements + tangent.pressures;
    operator = Matrix.shell(size, size, this::multiply);
    right = new Vector(size, 1);
    solution = new Vector(size, 1);
    displacement = tangent.newDisplacement();
    forces = tangent.newDisplacement();
    pressure = tangent.newPressure();
    continuity = tangent.newPressure();
  }

  /**
   * Brings a residual of this norm down by at least the factor {@code asked}. Both arrays hold this
   * rank's displacements, then its pressures.
   *
   * @throws SolverFailure if it does not converge with a preconditioner that is up to date
   */
  public void solve(double[] residual, double norm, double asked, double[] step) {
    int size = tangent.displacements + tangent.pressures;
    Preconditioner chosen = preconditioner();
    System.arraycopy(residual, 0, step, 0, size);
    double seen = norm;
    if (chosen.scalesRows()) {
      tangent.rowScaling.apply(step, 0, size);
      seen = Math.sqrt(tangent.mesh.ranks().sum(Arithmetic.dot(step, step, 0, size)));
    }
    right.write(0, size, step);
    double tolerance = Math.min(asked, chosen.loosestTolerance());
    boolean rebuild = lag.isDue(chosen.rebuildCost());
    Solver.Outcome outcome = attempt(chosen, rebuild, tolerance);
    if (!outcome.converged() && !rebuild) {
      outcome = attempt(chosen, true, tolerance);
    }
    if (!outcome.converged()) {
      throw new SolverFailure(
          "a linear solve did not converge in "
              + outcome.iterations()
              + " iterations ("
              + outcome.reason()
              + ")");
    }
    lag.solved(outcome, outcome.residual() / seen);
    solution.read(0, size, step);
  }

  private Solver.Outcome attempt(Preconditioner chosen, boolean rebuild, double tolerance) {
    long start = System.nanoTime();
    if (rebuild) {
      chosen.rebuild();
      lag.rebuilt();
    } else {
      chosen.refresh();
    }
    if (solver == null) {
      solver = chosen.attach(KRYLOV, operator);
    }
    solver.setUp();
    double setUp = SolverStatistics.secondsSince(start);
    work.preconditionerSeconds += setUp;
    start = System.nanoTime();
    solver.limit(
        tolerance, rebuild ? MOST_ITERATIONS : lag.patience(tolerance, chosen.rebuildCost()));
    Solver.Outcome outcome = solver.solve(right, solution);
    work.krylovIterations += outcome.iterations();
    work.krylovSeconds += SolverStatistics.secondsSince(start);
    return outcome;
  }

  private Preconditioner preconditioner() {
    if (preconditioner == null) {
      long start = System.nanoTime();
      preconditioner = choose(tangent, method);
      work.preconditionerSeconds += SolverStatistics.secondsSince(start);
    }
    return preconditioner;
  }

  /** A preconditioner that the user names needs a stored matrix. */
  public static Preconditioner choose(Tangent tangent, SolverMethod method) {
    boolean direct =
        method == SolverMethod.DIRECT
            || (method == SolverMethod.AUTO && tangent.mesh.dimension() == 2);
    String type = Petsc.userValue("-pc_type").orElse(direct ? "cholesky" : "fieldsplit");
    if (!type.equals("fieldsplit")) {
      return new AssembledSystem(tangent, false);
    }
    return Petsc.userGave("-fieldsplit_u_pc_type")
        ? new AssembledSystem(tangent, true)
        : new FieldSplit(tangent);
  }

  /** The tangent's product with this rank's displacements and pressures. */
  void multiply(double[] in, double[] out) {
    System.arraycopy(in, 0, displacement, 0, tangent.displacements);
    System.arraycopy(in, tangent.displacements, pressure, 0, tangent.pressures);
    tangent.apply(displacement, pressure, forces, continuity);
    System.arraycopy(forces, 0, out, 0, tangent.displacements);
    System.arraycopy(continuity, 0, out, tangent.displacements, tangent.pressures);
  }

  private void multiply(Vector in, Vector out) {
    in.read(0, tangent.displacements, displacement);
    in.read(tangent.displacements, tangent.pressures, pressure);
    tangent.constraints.project(displacement);
    tangent.apply(displacement, pressure, forces, continuity);
    if (preconditioner != null && preconditioner.scalesRows()) {
      tangent.rowScaling.apply(forces, 0, tangent.displacements);
      tangent.rowScaling.apply(continuity, tangent.displacements, tangent.pressures);
    }
    out.write(0, tangent.displacements, forces);
    out.write(tangent.displacements, tangent.pressures, continuity);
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
    right.close();
    solution.close();
  }
}
