package calve.mechanics.pointwise;

import calve.fem.Arithmetic;
import calve.mechanics.ForceTerm;
import calve.mechanics.SolveAccuracy;
import calve.mechanics.forces.Loads;
import calve.mechanics.forces.RigidBodyPenalty;
import calve.mechanics.operator.Tangent;
import calve.mechanics.solver.Newton;
import calve.mechanics.solver.ProjectedInitialGuess;
import calve.mechanics.solver.SaddleSolver;
import calve.mesh.Mesh;
import java.util.Arrays;
import java.util.List;

/**
 * The equations of the {@link Pointwise} formulation: this rank's displacements, then pressures.
 */
final class PointwiseEquations implements Newton.Equations {
  /**
   * A displacement below this share of a cell's size is round-off, and no scale for corrections.
   */
  private static final double NEGLIGIBLE = 1e-9;

  private final Tangent tangent;
  private final SaddleSolver solver;
  private final MaxwellState points;
  private final Loads loads;
  private final RigidBodyPenalty anchors;
  private final List<ForceTerm> resistances;
  private final SecantLinearisation chords;
  private final ProjectedInitialGuess initialGuess;
  private final Mesh mesh;
  private final double[] displacement;
  private final double[] pressure;
  private final double[] forces;
  private final double[] continuity;
  private final double negligible;

  PointwiseEquations(
      Tangent tangent,
      SaddleSolver solver,
      MaxwellState points,
      MaxwellState.Fields fields,
      Loads loads,
      RigidBodyPenalty anchors,
      List<ForceTerm> resistances) {
    this.tangent = tangent;
    this.solver = solver;
    this.points = points;
    this.loads = loads;
    this.anchors = anchors;
    this.resistances = resistances;
    initialGuess = new ProjectedInitialGuess(solver, tangent);
    chords = new SecantLinearisation(tangent.moduli);
    mesh = tangent.mesh;
    displacement = fields.displacement();
    pressure = fields.pressure();
    forces = tangent.newDisplacement();
    continuity = tangent.newPressure();
    double largest = Arithmetic.largest(tangent.shape.metrics().volumes(), mesh.cellCount());
    negligible = NEGLIGIBLE * Math.pow(mesh.ranks().max(largest), 1.0 / mesh.dimension());
  }

  int size() {
    return tangent.displacements + tangent.pressures;
  }

  /** The forces that the last residual left at the nodes: at supports, their reactions. */
  double[] reactions() {
    mesh.nodes().halo().update(forces, mesh.dimension());
    return forces;
  }

  @Override
  public double evaluate(double[] residual) {
    int d = mesh.dimension();
    for (int i = 0; i < forces.length; i++) {
      forces[i] = -loads.forces[i];
    }
    Arrays.fill(continuity, 0);
    points.addResidual(tangent.moduli, chords, forces, continuity);
    loads.buoyancy.addForces(displacement, forces);
    anchors.addForces(displacement, forces);
    resistances.forEach(resistance -> resistance.addForces(displacement, forces));
    mesh.nodes().halo().accumulate(forces, d);
    tangent.gatherContinuity(continuity);
    System.arraycopy(forces, 0, residual, 0, tangent.displacements);
    System.arraycopy(continuity, 0, residual, tangent.displacements, tangent.pressures);
    return Math.sqrt(mesh.ranks().sum(tangent.constraints.projectOwned(residual)));
  }

  @Override
  public double evaluateAfter(Newton.Move move, double[] residual) {
    chords.last = move;
    double reactions = evaluate(residual);
    chords.last = Newton.Move.OTHER;
    return reactions;
  }

  @Override
  public void solve(double[] residual, double norm, double tolerance, double[] step) {
    solver.solve(residual, norm, tolerance, step);
    tangent.constraints.projectOwned(step);
  }

  @Override
  public boolean guess(SolveAccuracy aim, double[] residual, double[] step) {
    return initialGuess.mix(aim, residual, step);
  }

  @Override
  public void solved(SolveAccuracy aim, double[] change) {
    initialGuess.remember(aim, change);
  }

  @Override
  public boolean revise() {
    boolean any = false;
    for (ForceTerm resistance : resistances) {
      any |= resistance.revise(displacement);
    }
    return any;
  }

  @Override
  public void move(double[] step, double multiple) {
    Arithmetic.axpby(multiple, step, 1, displacement, tangent.displacements);
    for (int vertex = 0; vertex < tangent.pressures; vertex++) {
      pressure[vertex] += multiple * tangent.scales[vertex] * step[tangent.displacements + vertex];
    }
    mesh.nodes().halo().update(displacement, mesh.dimension());
    mesh.vertices().halo().update(pressure, 1);
  }

  @Override
  public double change(double[] step) {
    int count = tangent.displacements;
    double[] largest = {Arithmetic.largest(step, count), Arithmetic.largest(displacement, count)};
    mesh.ranks().max(largest);
    return largest[0] / Math.max(largest[1], negligible);
  }

  @Override
  public double slope(double[] residual, double[] step) {
    return Arithmetic.dot(residual, step, 0, tangent.displacements)
        - Arithmetic.dot(residual, step, tangent.displacements, size());
  }
}
