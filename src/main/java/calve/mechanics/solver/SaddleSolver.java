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
import calve.timing.Timings;
import java.util.List;

/** Solves the saddle-point system of one {@link Tangent}. All is collective. */
public final class SaddleSolver implements AutoCloseable {
  /** A factorisation of more unknowns than this would not fit the memory that a job asks for. */
  private static final long MOST_FACTORISED = 1_000_000;

  private final Tangent tangent;
  private final Timings timings;
  private final SolverStatistics statistics;
  private LaggedPreconditioner preconditioner;
  private boolean mayFallBack;
  private final LaggedKrylovSolver krylov;
  private final double[] displacement;
  private final double[] pressure;
  private final double[] forces;
  private final double[] continuity;

  public SaddleSolver(Tangent tangent, SolverMethod method, SolverStatistics statistics) {
    this.tangent = tangent;
    timings = statistics.timings;
    int size = tangent.displacements + tangent.pressures;
    this.statistics = statistics;
    boolean isFree =
        method == SolverMethod.AUTO
            && tangent.mesh.dimension() == 3
            && !Petsc.userGaveAny("-pc_", "-ksp_max_it", "-ksp_type", "-fieldsplit_")
            && tangent.mesh.ranks().sum((long) size) <= MOST_FACTORISED;
    mayFallBack = isFree && !statistics.fellBack;
    preconditioner = preconditioner(isFree && statistics.fellBack ? SolverMethod.DIRECT : method);
    krylov = new LaggedKrylovSolver(size, this::solver, statistics);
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
    try {
      iterate(residual, norm, asked, step);
    } catch (SolverFailure stalled) {
      if (!mayFallBack) {
        throw stalled;
      }
      // Multigrid can stall on flat cells that do not stand in columns.
      mayFallBack = false;
      statistics.fellBack = true;
      preconditioner.close();
      preconditioner = preconditioner(SolverMethod.DIRECT);
      iterate(residual, norm, asked, step);
    }
  }

  private LaggedPreconditioner preconditioner(SolverMethod method) {
    int size = tangent.displacements + tangent.pressures;
    return new LaggedPreconditioner(
        tangent, method, LaggedKrylovSolver.fgmres(""), Matrix.shell(size, size, this::multiply));
  }

  private Solver solver() {
    return preconditioner.solver();
  }

  private void iterate(double[] residual, double norm, double asked, double[] step) {
    int size = tangent.displacements + tangent.pressures;
    Preconditioner chosen = timings.measure(Timings.Phase.PRECONDITIONER, preconditioner::get);
    System.arraycopy(residual, 0, step, 0, size);
    double seen = norm;
    if (chosen.scalesRows()) {
      tangent.rowScaling.apply(step, 0, size);
      seen = Math.sqrt(tangent.mesh.ranks().sum(Arithmetic.dot(step, step, 0, size)));
    }
    preconditioner.markChanged();
    krylov.solve(
        List.of(preconditioner), step, seen, Math.min(asked, chosen.loosestTolerance()), step);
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
    if (preconditioner.get().scalesRows()) {
      tangent.rowScaling.apply(forces, 0, tangent.displacements);
      tangent.rowScaling.apply(continuity, tangent.displacements, tangent.pressures);
    }
    out.write(0, tangent.displacements, forces);
    out.write(tangent.displacements, tangent.pressures, continuity);
  }

  @Override
  public void close() {
    preconditioner.close();
    krylov.close();
  }
}
