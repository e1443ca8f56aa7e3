package calve.mechanics.solver;

import calve.fem.Arithmetic;
import calve.mechanics.operator.Tangent;
import calve.petsc.Matrix;
import calve.petsc.Solver;
import calve.petsc.Vector;
import java.util.Arrays;
import java.util.List;

/**
 * The block upper-triangular augmented-Lagrangian preconditioner {@code [A' 2 B^T; 0 S]}, through
 * PETSc's field split. One cycle of {@link PMultigrid} replaces the inverse of A'. The Schur
 * complement S is approximated by minus the pressure's mass matrix M, weighted by {@code g (1 / K +
 * 3 / (2 mu))}.
 *
 * <p>A itself resists only the strain's deviator. In a thin shelf that leaves every conformal map
 * of the plan almost free, and neither multigrid nor M copes. A' is {@code A + gamma B^T M^-1 B}
 * for {@code gamma = 2 mu / 3}, and the same row operation doubles the block beside it.
 */
final class FieldSplit implements Preconditioner {
  private static final double SCHUR_SHARE = 1.5;
  private static final double COUPLING = 1 + 2 * SCHUR_SHARE / 3;

  /** Cells are very flat if on the whole they are this many times as wide as they are high. */
  private static final double FLAT = 4;

  static final String OPTIONS =
      """
      -pc_type fieldsplit -pc_fieldsplit_type schur -pc_fieldsplit_schur_fact_type upper
      -pc_fieldsplit_schur_precondition a11 -fieldsplit_u_ksp_type preonly
      -fieldsplit_p_ksp_type preonly -fieldsplit_p_pc_type bjacobi -fieldsplit_p_sub_pc_type ilu
      """;

  private final Tangent tangent;
  private final PMultigrid cycle;
  private final PressureMass schur;
  private final List<Matrix> shells;
  private final Matrix nest;
  private final boolean isFlat;
  private final double[] right;

  private final double[] pressure;
  private final double[] continuity;

  FieldSplit(Tangent tangent) {
    this.tangent = tangent;
    cycle = new PMultigrid(tangent);
    isFlat = VerticalLines.flatness(tangent.shape) > FLAT;
    schur = new PressureMass(tangent, SCHUR_SHARE);
    right = tangent.newDisplacement();

    pressure = tangent.newPressure();
    continuity = tangent.newPressure();
    int u = tangent.displacements;
    int p = tangent.pressures;
    shells =
        List.of(
            Matrix.shell(u, u, this::shear),
            Matrix.shell(u, p, this::pressureGradient),
            Matrix.shell(p, u, this::divergence));
    schur.assemble();
    nest = Matrix.nest(shells.get(0), shells.get(1), shells.get(2), schur.matrix());
  }

  @Override
  public Solver attach(String krylovOptions, Matrix operator) {
    Solver solver =
        new Solver("", krylovOptions + OPTIONS + " -fieldsplit_u_pc_type none", operator, nest);
    solver.setFields("u", tangent.displacements, 1, "p", tangent.pressures);
    solver.setUp();
    solver.preconditionFirstField("multigrid from P2 to P1", this::cycle);
    return solver;
  }

  @Override
  public void rebuild() {
    cycle.rebuild();
    schur.assemble();
  }

  @Override
  public void refresh() {
    cycle.refresh();
    schur.assemble();
  }

  @Override
  public int rebuildCost() {
    return 6;
  }

  /** In very flat cells, the coarse level of a slightly different shape leaves huge forces. */
  @Override
  public boolean followsShape() {
    return isFlat;
  }

  @Override
  public boolean scalesRows() {
    return true;
  }

  private void cycle(Vector in, Vector out) {
    in.read(0, tangent.displacements, right);
    cycle.apply(right);
    out.write(0, tangent.displacements, right);
  }

  private void shear(Vector in, Vector out) {
    in.read(0, tangent.displacements, right);
    cycle.multiply(right);
    tangent.rowScaling.apply(right, 0, tangent.displacements);
    out.write(0, tangent.displacements, right);
  }

  private void pressureGradient(Vector in, Vector out) {
    in.read(0, tangent.pressures, pressure);
    Arithmetic.axpby(0, pressure, COUPLING, pressure, tangent.pressures);
    tangent.applyPressureGradient(pressure, right);
    tangent.rowScaling.apply(right, 0, tangent.displacements);
    out.write(0, tangent.displacements, right);
  }

  private void divergence(Vector in, Vector out) {
    in.read(0, tangent.displacements, right);
    Arrays.fill(pressure, 0);
    tangent.apply(right, pressure, tangent.scratch, continuity);
    tangent.rowScaling.apply(continuity, tangent.displacements, tangent.pressures);
    out.write(0, tangent.pressures, continuity);
  }

  @Override
  public void close() {
    nest.close();
    shells.forEach(Matrix::close);
    schur.close();
    cycle.close();
  }
}
