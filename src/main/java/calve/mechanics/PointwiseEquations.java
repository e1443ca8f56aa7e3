package calve.mechanics;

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
  private final PointStates points;
  private final Loads loads;
  private final Anchors anchors;
  private final List<Resistance> resistances;
  private final Chords chords;
  private final Precedents precedents;
  private final Mesh mesh;
  private final double[] displacement;
  private final double[] pressure;
  private final double[] forces;
  private final double[] volumes;
  private final double negligible;

  PointwiseEquations(
      Tangent tangent,
      SaddleSolver solver,
      PointStates points,
      PointStates.Fields fields,
      Loads loads,
      Anchors anchors,
      List<Resistance> resistances) {
    this.tangent = tangent;
    this.solver = solver;
    this.points = points;
    this.loads = loads;
    this.anchors = anchors;
    this.resistances = resistances;
    precedents = new Precedents(solver, tangent);
    chords = new Chords(tangent.moduli);
    mesh = tangent.mesh;
    displacement = fields.displacement();
    pressure = fields.pressure();
    forces = tangent.newDisplacement();
    volumes = tangent.newPressure();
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
    Arrays.fill(volumes, 0);
    points.addResidual(tangent.moduli, chords, forces, volumes);
    loads.buoyancy.addForces(displacement, forces);
    anchors.addForces(displacement, forces);
    resistances.forEach(resistance -> resistance.addForces(displacement, forces));
    mesh.nodes().halo().accumulate(forces, d);
    tangent.gatherVolumes(volumes);
    System.arraycopy(forces, 0, residual, 0, tangent.displacements);
    System.arraycopy(volumes, 0, residual, tangent.displacements, tangent.pressures);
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
  public boolean guess(Aim aim, double[] residual, double[] step) {
    return precedents.mix(aim, residual, step);
  }

  @Override
  public void solved(Aim aim, double[] change) {
    precedents.remember(aim, change);
  }

  @Override
  public boolean revise() {
    boolean any = false;
    for (Resistance resistance : resistances) {
      any |= resistance.revise(displacement);
    }
    return any;
  }

  @Override
  public void move(double[] step, double multiple) {
    Arithmetic.combine(multiple, step, 1, displacement, tangent.displacements);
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
