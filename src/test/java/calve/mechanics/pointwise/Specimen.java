package calve.mechanics.pointwise;

import calve.damage.ThresholdLaw;
import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.DirichletCondition;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fracture.Pieces;
import calve.geometry.slab.KuhnMesh;
import calve.material.Ice;
import calve.material.Sea;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.Model;
import calve.mechanics.SolverMethod;
import calve.mechanics.Tolerances;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.parallel.Ranks;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A small floating block, 800 by 200 by 300 m, with its mechanics. It owns its mesh. */
public final class Specimen implements AutoCloseable {
  public static final Set<String> WALLS = Set.of("upstream", "left", "right");
  static final Ice ICE = Ice.of(900, 9.33e9, 0.325, 3, 1.2e-25);
  public static final TimeStep TEN_DAYS = new TimeStep(0, 864_000);
  static final Tolerances TIGHT = new Tolerances(1e-9, Double.NaN, 1e-6, 60);

  final Mesh mesh;
  final SolverStatistics work = new SolverStatistics();
  final Pointwise mechanics;

  Specimen(Mesh mesh, Set<String> walls, SolverMethod method) {
    this(mesh, setting(mesh, walls), method);
  }

  Specimen(Mesh mesh, MechanicsProblem problem, SolverMethod method) {
    this.mesh = mesh;
    mechanics =
        new Pointwise(
            new DeformedMesh(mesh, mesh.initial().clone()),
            new State(mesh, Quadrature.degreeTwo(mesh.dimension()), List.of()),
            problem,
            method,
            work);
    mechanics.initialise();
  }

  public static MechanicsProblem setting(Mesh mesh, Set<String> walls) {
    List<DirichletCondition> supports =
        mesh.faceNames().stream()
            .<DirichletCondition>map(
                n ->
                    walls.contains(n.get(0))
                        ? new DirichletCondition.Slip()
                        : new DirichletCondition.Free())
            .toList();
    return new MechanicsProblem(
        ICE, new Sea(1000, true), Model.pointwise(Model.Start.LITHOSTATIC, 9.81), supports, 100);
  }

  /** With 3D blocks turned by an angle about the vertical. */
  static RootMesh block(int dimension, double angle) {
    double[] x = IntStream.rangeClosed(0, 8).mapToDouble(i -> 100 * i).toArray();
    double[] z = {-270, -180, -90, 0, 30};
    if (dimension == 2) {
      return KuhnMesh.mesh(x, z);
    }
    RootMesh root = KuhnMesh.mesh(x, new double[] {0, 100, 200}, z);
    double[] at = root.coordinates();
    for (int i = 0; i < at.length; i += 3) {
      double along = at[i];
      at[i] = along * Math.cos(angle) - at[i + 1] * Math.sin(angle);
      at[i + 1] = along * Math.sin(angle) + at[i + 1] * Math.cos(angle);
    }
    return root;
  }

  public static Mesh mesh(int dimension, double angle) {
    return Mesh.distribute(block(dimension, angle), Ranks.world(), RefinementRule.NONE);
  }

  public static DegradationField degradation(Mesh mesh, double[] damage) {
    return new DegradationField(mesh, damage, ThresholdLaw.of(ICE, 100, 0, 1)::degradation);
  }

  /** Sets the damage, as a function of x. */
  Specimen setDamage(DoubleUnaryOperator profile) {
    double[] damage = new double[mesh.vertices().size()];
    Arrays.setAll(damage, v -> profile.applyAsDouble(mesh.initial()[v * mesh.dimension()]));
    mechanics.setDamage(degradation(mesh, damage), Pieces.find(mesh, damage));
    return this;
  }

  Specimen begin(TimeStep step) {
    mechanics.begin(step);
    return this;
  }

  Specimen solve() {
    mechanics.solve(TIGHT);
    return this;
  }

  /** The step's displacement of the vertex at a place. */
  double[] displacementAt(double... place) {
    int d = mesh.dimension();
    double[] found = new double[d];
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      double gap = 0;
      for (int axis = 0; axis < d; axis++) {
        gap += Math.abs(mesh.initial()[vertex * d + axis] - place[axis]);
      }
      if (gap < 1e-6) {
        System.arraycopy(mechanics.displacement(), mesh.vertexNodes()[vertex] * d, found, 0, d);
      }
    }
    return mesh.ranks().sum(found);
  }

  /** The displacement of the surface at this x, on the side y = 0. */
  double[] top(double x) {
    return mesh.dimension() == 2 ? displacementAt(x, 30) : displacementAt(x, 0, 30);
  }

  @Override
  public void close() {
    mechanics.close();
    mesh.close();
  }
}
