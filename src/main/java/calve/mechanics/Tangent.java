package calve.mechanics;

import calve.fem.Configuration;
import calve.fem.Constraints;
import calve.mesh.Mesh;
import calve.petsc.Halo;
import java.util.Arrays;
import java.util.List;

/**
 * The symmetric saddle-point operator on a quadratic displacement and a linear pressure, applied
 * without a matrix. Arrays have room for ghosts, which an application may overwrite; only owned
 * entries need be given, and only they come back. Displacements must obey the constraints.
 *
 * <p>The pressure unknown at a vertex is the pressure over {@link #scales}, the shear modulus over
 * the size of its cells, so that both fields and both residuals are alike in size.
 */
final class Tangent {
  final Configuration shape;
  final Mesh mesh;
  final Constraints constraints;
  final Moduli moduli;
  final List<Springs> springs;
  final double[] scales;

  /** The numbers of this rank's own unknowns. */
  final int displacements;

  final int pressures;

  final Emphasis emphasis;

  /** Room for a displacement, for whoever needs it within one call. */
  final double[] scratch;

  private final Kernel kernel;
  private final Halo nodeHalo;
  private final Halo vertexHalo;
  private final double[] pascals;

  Tangent(
      Configuration shape, Constraints constraints, List<Springs> springs, double shearModulus) {
    this.shape = shape;
    this.constraints = constraints;
    this.springs = springs;
    mesh = shape.mesh();
    moduli = new Moduli(mesh);
    kernel = Kernels.best(shape, moduli);
    nodeHalo = mesh.nodes().halo();
    vertexHalo = mesh.vertices().halo();
    displacements = mesh.nodes().owned() * mesh.dimension();
    pressures = mesh.vertices().owned();
    pascals = newPressure();
    scratch = newDisplacement();
    emphasis = new Emphasis(this);
    scales = cellSizes();
    Arrays.setAll(scales, vertex -> shearModulus / scales[vertex]);
  }

  double[] newDisplacement() {
    return new double[mesh.nodes().size() * mesh.dimension()];
  }

  double[] newPressure() {
    return new double[mesh.vertices().size()];
  }

  /** The whole operator. */
  void apply(double[] displacement, double[] pressure, double[] forces, double[] volumes) {
    nodeHalo.update(displacement, mesh.dimension());
    Arrays.fill(forces, 0);
    Arrays.fill(volumes, 0);
    kernel.addBoth(displacement, inPascals(pressure), forces, volumes);
    addSprings(displacement, forces);
    gatherForces(forces);
    gatherVolumes(volumes);
  }

  /** The displacement block, or with a smaller {@code traceShare}, a stiffer stand-in for it. */
  void applyShear(double[] displacement, double traceShare, double[] forces) {
    nodeHalo.update(displacement, mesh.dimension());
    Arrays.fill(forces, 0);
    kernel.addShear(displacement, traceShare, forces);
    addSprings(displacement, forces);
    gatherForces(forces);
  }

  /** Adds this rank's share of the same, for a displacement with current ghosts. */
  void addShear(float[] displacement, double traceShare, float[] forces) {
    kernel.addShear(displacement, traceShare, forces);
    for (int i = 0; i < springs.size(); i++) {
      springs.get(i).addForces(displacement, forces);
    }
  }

  /** The block that turns pressure into forces. */
  void applyPush(double[] pressure, double[] forces) {
    Arrays.fill(forces, 0);
    kernel.addPush(inPascals(pressure), forces);
    gatherForces(forces);
  }

  /** Sums the ranks' forces on their owners, without what the supports take. */
  void gatherForces(double[] forces) {
    nodeHalo.accumulate(forces, mesh.dimension());
    constraints.project(forces);
  }

  /** Sums the ranks' volume changes on their owners, and scales them. */
  void gatherVolumes(double[] volumes) {
    vertexHalo.accumulate(volumes, 1);
    for (int vertex = 0; vertex < pressures; vertex++) {
      volumes[vertex] *= scales[vertex];
    }
  }

  private void addSprings(double[] displacement, double[] forces) {
    for (int i = 0; i < springs.size(); i++) {
      springs.get(i).addForces(displacement, forces);
    }
  }

  private double[] inPascals(double[] pressure) {
    for (int vertex = 0; vertex < pressures; vertex++) {
      pascals[vertex] = scales[vertex] * pressure[vertex];
    }
    vertexHalo.update(pascals, 1);
    return pascals;
  }

  /** At each vertex, the side of the cube that its mean cell was cut from. */
  private double[] cellSizes() {
    int corners = mesh.dimension() + 1;
    int[] cellVertices = mesh.cellVertices();
    double[] sums = new double[2 * mesh.vertices().size()];
    for (int at = 0; at < cellVertices.length; at++) {
      sums[2 * cellVertices[at]] += shape.metrics().volumes()[at / corners];
      sums[2 * cellVertices[at] + 1]++;
    }
    vertexHalo.sum(sums, 2);
    double[] sizes = newPressure();
    Arrays.setAll(
        sizes,
        vertex -> {
          double volume = sums[2 * vertex] / sums[2 * vertex + 1];
          return corners == 3 ? Math.sqrt(2 * volume) : Math.cbrt(6 * volume);
        });
    return sizes;
  }
}
