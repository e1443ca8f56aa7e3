package calve.mechanics.forces;

import calve.fem.CellMetrics;
import calve.fem.DeformedMesh;
import calve.fem.ScreenedPoisson;
import calve.fracture.cracks.Rift;
import calve.fracture.cracks.WaterTables;
import calve.mechanics.Meltwater;
import calve.mesh.Mesh;
import calve.mesh.query.ConnectedComponents;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What fills some cracks and not others: meltwater, and melange. The pressure in cracks is one
 * field over all the ice, and in sound ice it moves nothing. So a crack's own value is spread over
 * the ice that it weakens, and falls to zero about six length scales away. All is collective.
 */
final class CrackFilling implements AutoCloseable {
  /** The pressure fades between these values of a field that decays from the crack like damage. */
  private static final double FULL = 0.004;

  private static final double NONE = 0.001;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final ScreenedPoisson solver;
  private final double[] volumes;
  private final double[] zeros;
  private final double[] nearness;
  private final double[] values;

  CrackFilling(DeformedMesh shape, double lengthScale) {
    this.shape = shape;
    mesh = shape.mesh();
    solver = new ScreenedPoisson("filling", shape);
    var initial = new CellMetrics(mesh, mesh.initial());
    solver.setDiffusion(initial, cell -> lengthScale * lengthScale);
    volumes = new double[mesh.vertices().size()];
    int corners = mesh.dimension() + 1;
    for (int at = 0; at < mesh.cellCount() * corners; at++) {
      volumes[mesh.cellVertices()[at]] += initial.volumes()[at / corners] / corners;
    }
    zeros = new double[volumes.length];
    nearness = new double[volumes.length];
    values = new double[volumes.length];
  }

  /** The pressure at each vertex, of melange whose own is positive in the rifts that it fills. */
  double[] melange(double[] inRifts) {
    spread(Arrays.stream(inRifts).map(given -> given > 0 ? given : Double.NaN).toArray());
    return IntStream.range(0, values.length).mapToDouble(v -> share(v) * value(v)).toArray();
  }

  /** Gives all of each rift the greatest pressure that any part of it has. */
  double[] alongRifts(double[] pressures, double[] damage) {
    ConnectedComponents rifts =
        ConnectedComponents.of(mesh, mesh.vertices().where(vertex -> damage[vertex] > Rift.PARTED));
    int[] riftOf = rifts.ofVertex();
    double[] greatest = new double[rifts.count() + 1];
    for (int vertex = 0; vertex < riftOf.length; vertex++) {
      greatest[riftOf[vertex] + 1] =
          Math.max(greatest[riftOf[vertex] + 1], riftOf[vertex] < 0 ? 0 : pressures[vertex]);
    }
    mesh.ranks().max(greatest);
    return Arrays.stream(riftOf).mapToDouble(rift -> greatest[rift + 1]).toArray();
  }

  /** Raises the pressure at each vertex to that of the meltwater in the crevasses near it. */
  void addMeltwater(Meltwater melt, double gravity, double open, double[] damage, double[] water) {
    spread(WaterTables.of(mesh, damage, open, shape.positions(), melt.fill(), melt.depth()));
    for (int vertex = 0; vertex < water.length; vertex++) {
      double pressure = melt.density() * gravity * (value(vertex) - shape.z(vertex));
      water[vertex] += share(vertex) * Math.max(0, pressure - water[vertex]);
    }
  }

  /** {@code sources} is NaN outside the cracks. */
  private void spread(double[] sources) {
    int[] held =
        IntStream.range(0, sources.length).filter(v -> !Double.isNaN(sources[v])).toArray();
    for (int vertex : held) {
      nearness[vertex] = 1;
      values[vertex] = sources[vertex];
    }
    solver.solve(volumes, zeros, nearness, held);
    solver.solve(volumes, zeros, values, held);
  }

  private double share(int vertex) {
    return Math.max(0, Math.min(1, (nearness[vertex] - NONE) / (FULL - NONE)));
  }

  /** The mean of the sources near a vertex. */
  private double value(int vertex) {
    return values[vertex] / Math.max(NONE, nearness[vertex]);
  }

  @Override
  public void close() {
    solver.close();
  }
}
