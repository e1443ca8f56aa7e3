package calve.fem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Smooths a field of several components over a distance r: {@code w f - r^2 laplace(f) = source},
 * with lumped mass and zero flux, in the current shape. All is collective.
 */
public final class HelmholtzFilter {
  private static final double TOLERANCE = 2e-5;

  private final DeformedMesh shape;
  private final double radius;
  private final VertexSystem system;
  private final IntArrayList all;

  public HelmholtzFilter(DeformedMesh shape, int width, double radius) {
    this.shape = shape;
    this.radius = radius;
    system = new VertexSystem(shape, width);
    all = IntArrayList.wrap(IntStream.range(0, shape.mesh().vertices().size()).toArray());
  }

  /**
   * Improves {@code field}, whose ghosts are current. The mass and the source are integrals against
   * each vertex's shape function, over this rank's cells.
   */
  public void solve(double[] mass, double[] source, double[] field) {
    Arithmetic.axpby(radius * radius, shape.laplacian(), 0, system.values, system.values.length);
    for (int vertex = 0; vertex < mass.length; vertex++) {
      system.values[system.diagonalEntry(vertex)] += mass[vertex];
    }
    if (shape.mesh().ranks().any(Arithmetic.largest(source, source.length) != 0)) {
      system.solve(all, source, field, TOLERANCE);
    } else {
      Arrays.fill(field, 0);
    }
  }
}
