package calve.mechanics.pointwise;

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
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.parallel.Ranks;
import calve.timing.SolverStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The intact slab of {@code calve bench slab}, at the start of its step. Collective. */
final class FloatingSlab implements AutoCloseable {
  private static final Set<String> WALLS = Set.of("upstream", "left", "right");

  final Mesh mesh;
  final Pointwise mechanics;

  FloatingSlab(int resolution) {
    double side = 300.0 / resolution;
    var root =
        KuhnMesh.mesh(
            planes(0, side, 5 * resolution),
            planes(0, side, 2 * resolution),
            planes(-270, side, resolution));
    mesh = Mesh.distribute(root, Ranks.world(), RefinementRule.NONE);
    List<DirichletCondition> supports =
        mesh.faceNames().stream()
            .<DirichletCondition>map(
                n ->
                    WALLS.contains(n.get(0))
                        ? new DirichletCondition.Slip()
                        : new DirichletCondition.Free())
            .toList();
    Ice ice = Ice.of(900, 9.33e9, 0.325, 3, 1.2e-25);
    mechanics =
        new Pointwise(
            new DeformedMesh(mesh, mesh.initial().clone()),
            new State(mesh, Quadrature.degreeTwo(3), List.of()),
            new MechanicsProblem(
                ice,
                new Sea(1000, true),
                Model.pointwise(Model.Start.LITHOSTATIC, 9.81),
                supports,
                2 * side),
            SolverMethod.FIELDSPLIT,
            new SolverStatistics());
    mechanics.initialise();
    mechanics.begin(new TimeStep(0, 864_000));
    double[] damage = new double[mesh.vertices().size()];
    mechanics.setDamage(DegradationField.none(mesh), Pieces.find(mesh, damage));
  }

  /** Stretches the slab about as far as the step would, so that its ice creeps. */
  void spread() {
    double[] displacement = mechanics.displacement();
    int[] ends = mesh.nodeEnds();
    for (int node = 0; node < mesh.nodes().size(); node++) {
      for (int end = 2 * node; end < 2 * node + 2; end++) {
        displacement[3 * node] += 0.5e-4 * mesh.initial()[3 * ends[end]];
        displacement[3 * node + 2] -= 0.5e-4 * mesh.initial()[3 * ends[end] + 2];
      }
    }
  }

  private static double[] planes(double first, double side, int cells) {
    return IntStream.rangeClosed(0, cells).mapToDouble(i -> first + i * side).toArray();
  }

  @Override
  public void close() {
    mechanics.close();
    mesh.close();
  }
}
