package calve.mechanics.pointwise;

import calve.fem.Arithmetic;
import calve.fem.springs.LocalStiffness;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mechanics.solver.Newton;
import calve.mechanics.solver.ProjectedInitialGuess;
import calve.mechanics.solver.SaddleSolver;

/** The equations of the {@link Pointwise} formulation, as Newton's method sees them. */
final class PointwiseEquations implements Newton.Equations, AutoCloseable {
  private final TaylorHoodBlock block;
  private final LocalStiffness.Stiffening stiffening;
  private final MaxwellState points;
  private final ExternalForces external;
  private final SaddleSolver solver;
  private final boolean contact;
  private final boolean cohesive;
  private final SecantLinearisation linearisation;
  private final ProjectedInitialGuess initialGuess;

  PointwiseEquations(
      TaylorHoodBlock block,
      MaxwellState points,
      MechanicsProblem problem,
      ExternalForces external,
      SaddleSolver solver) {
    this.block = block;
    stiffening = (cell, stiffness, shear) -> block.moduli.stiffen(cell, shear);
    this.points = points;
    this.external = external;
    this.solver = solver;
    initialGuess = new ProjectedInitialGuess(solver, block.tangent);
    linearisation = new SecantLinearisation(block.moduli, problem.ice().rheology());
    cohesive = problem.cracks().isCohesive();
    contact = problem.cracks().contact();
  }

  @Override
  public int size() {
    return block.size();
  }

  @Override
  public double evaluate(double[] residual) {
    block.clearResidual();
    points.addResidual(linearisation);
    external.addResidual(block.displacement, block.forces);
    for (int i = 0; i < block.tangent.springs.size(); i++) {
      block.tangent.springs.get(i).forEachStiffenedCell(stiffening);
    }
    external.addPenalty(block.displacement, block.forces);
    return Math.sqrt(block.mesh.ranks().sum(block.gatherResidual(residual, 0)));
  }

  @Override
  public double evaluateAfter(Newton.Move move, double[] residual) {
    linearisation.last = move;
    double reactions = evaluate(residual);
    linearisation.last = Newton.Move.OTHER;
    return reactions;
  }

  @Override
  public void solve(double[] residual, double norm, double tolerance, double[] step) {
    if (contact) {
      block.tangent.rowScaling.update();
    }
    solver.solve(residual, norm, tolerance, step);
    external.constraints.projectOwned(step);
  }

  @Override
  public boolean guess(SolveAccuracy accuracy, double[] residual, double[] step) {
    return initialGuess.mix(accuracy, residual, step);
  }

  @Override
  public void solved(SolveAccuracy accuracy, double[] change) {
    initialGuess.remember(accuracy, change);
  }

  /**
   * A cohesive crack keeps all that a pass overshoots, and would run too far under a rougher
   * stress.
   */
  @Override
  public double followedAt() {
    return cohesive ? 0.08 : Newton.Equations.super.followedAt();
  }

  @Override
  public boolean hasKinks() {
    return contact;
  }

  @Override
  public boolean updateActiveSet() {
    return external.updateActiveSet(block.displacement);
  }

  @Override
  public void move(double[] step, double multiple) {
    block.move(step, 0, multiple);
  }

  @Override
  public double change(double[] step) {
    int count = block.tangent.displacements;
    return block.relativeChange(
        Arithmetic.largest(step, count), Arithmetic.largest(block.displacement, count));
  }

  @Override
  public double slope(double[] residual, double[] step) {
    return block.slope(residual, step, 0);
  }

  @Override
  public void close() {
    solver.close();
  }
}
