package calve.mechanics.operator;

import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.springs.LocalStiffness;
import calve.mesh.Mesh;
import calve.petsc.Halo;
import java.util.Arrays;
import java.util.List;

/**
 * The Jacobian of the Taylor-Hood (P2-P1) equations, applied without a matrix: {@code [A B^T; B -C]
 * [u; p]}. A is the deviatoric stiffness with the {@link LocalStiffness} terms, B is minus the
 * divergence, and C is the pressure's mass matrix over the bulk modulus. All are weighted by the
 * degradation g.
 *
 * <p>Arrays have room for ghosts, which an application may overwrite; only owned entries need be
 * given, and only they come back. Displacements must obey the constraints. The pressure unknown at
 * a vertex is the pressure over {@link #scales}, the shear modulus over the size of its cells, so
 * that both fields and both residuals are alike in size.
 */
public final class Tangent {
  public final DeformedMesh shape;
  public final Mesh mesh;
  public final Constraints constraints;
  public final TangentModuli moduli;
  public final List<LocalStiffness> springs;
  public final double[] scales;

  /** The numbers of this rank's own unknowns. */
  public final int displacements;

  public final int pressures;

  public final RowScaling rowScaling;

  /** A work array of a displacement's size. No caller may expect it to outlast another call. */
  public final double[] scratch;

  private final Kernel kernel;
  private final Halo nodeHalo;
  private final Halo vertexHalo;
  private final double[] pascals;

  public Tangent(
      DeformedMesh shape,
      Constraints constraints,
      List<LocalStiffness> springs,
      double shearModulus) {
    this.shape = shape;
    this.constraints = constraints;
    this.springs = springs;
    mesh = shape.mesh();
    moduli = new TangentModuli(mesh);
    kernel = Kernels.best(shape, moduli);
    nodeHalo = mesh.nodes().halo();
    vertexHalo = mesh.vertices().halo();
    displacements = mesh.nodes().owned() * mesh.dimension();
    pressures = mesh.vertices().owned();
    pascals = newPressure();
    scratch = newDisplacement();
    rowScaling = new RowScaling(this, shearModulus);
    scales = cellSizes();
    Arrays.setAll(scales, vertex -> shearModulus / scales[vertex]);
  }

  public double[] newDisplacement() {
    return new double[mesh.nodes().size() * mesh.dimension()];
  }

  public double[] newPressure() {
    return new double[mesh.vertices().size()];
  }

  /** The whole operator. */
  public void apply(
      double[] displacement, double[] pressure, double[] forces, double[] continuity) {
    nodeHalo.update(displacement, mesh.dimension());

    kernel.apply(displacement, inPascals(pressure), forces, continuity);
    addSprings(displacement, forces);
    gatherForces(forces);
    gatherContinuity(continuity);
  }

  /** The residual's element, which shares the kernel's tables. */
  BatchElement element() {
    return kernel.element();
  }

  /**
   * Adds this rank's share of the augmented displacement block A', which also resists a change of
   * volume. The displacement has current ghosts.
   */
  public void addShear(float[] displacement, float[] forces) {
    kernel.addShear(displacement, forces);
    addSprings(displacement, forces);
  }

  /**
   * The same for a linear field. {@code atNodes} is that field in single precision, which is enough
   * for the springs.
   */
  public void addLinearShear(double[] atVertices, float[] atNodes, float[] forces) {
    kernel.addLinearShear(atVertices, forces);
    addSprings(atNodes, forces);
  }

  /** The block B^T, which turns pressure into forces. */
  public void applyPressureGradient(double[] pressure, double[] forces) {
    kernel.pressureGradient(inPascals(pressure), forces);
    gatherForces(forces);
  }

  /** Sums the ranks' forces on their owners, and removes the constrained components. */
  public void gatherForces(double[] forces) {
    nodeHalo.accumulate(forces, mesh.dimension());
    constraints.project(forces);
  }

  /** Sums the ranks' volume changes on their owners, and scales them. */
  public void gatherContinuity(double[] continuity) {
    vertexHalo.accumulate(continuity, 1);
    for (int vertex = 0; vertex < pressures; vertex++) {
      continuity[vertex] *= scales[vertex];
    }
  }

  private void addSprings(double[] displacement, double[] forces) {
    for (int i = 0; i < springs.size(); i++) {
      springs.get(i).addForces(displacement, forces);
    }
  }

  private void addSprings(float[] displacement, float[] forces) {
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

  /**
   * At each vertex, the side of a cube of six tetrahedra (square of two triangles) of the mean
   * volume there.
   */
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
