package calve.mechanics.operator;

import calve.fem.springs.LocalStiffness;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;

/**
 * Row scaling of the equations by {@code g^(-3/4)}, for the mean degradation g around each node.
 * The residual in broken ice is as small as its stiffness, so unscaled GMRES would leave large
 * errors in the displacement there. The power -1/2 would measure errors by their energy, and -1 by
 * their size.
 */
public final class RowScaling {
  /**
   * The factor on the pressure rows. Creep softens the ice, so an error in volume causes less force
   * than the elastic scaling of those rows assumes.
   */
  private static final float PRESSURES = 0.3f;

  /** Displacements, then pressures. */
  final float[] factors;

  private final Tangent tangent;
  private final double shearModulus;

  /** All are 1 until the first {@link #update}. */
  RowScaling(Tangent tangent, double shearModulus) {
    this.shearModulus = shearModulus;
    this.tangent = tangent;
    factors = new float[tangent.displacements + tangent.pressures];
    Arrays.fill(factors, 1);
  }

  /**
   * Recomputes the factors from the moduli's weights, and from what stiffens broken cells.
   * Collective.
   */
  public void update() {
    Mesh mesh = tangent.mesh;
    int d = mesh.dimension();
    int perCell = Simplex.nodeCount(d);
    double[] sums = tangent.scratch;
    Arrays.fill(sums, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double degradedVolume = 0;
      for (int point = 0; point <= d; point++) {
        degradedVolume += tangent.moduli.weights[tangent.moduli.scalarAt(cell, point)];
      }
      for (int at = cell * perCell; at < (cell + 1) * perCell; at++) {
        sums[2 * mesh.cellNodes()[at]] += tangent.shape.metrics().volumes()[cell];
        sums[2 * mesh.cellNodes()[at] + 1] += degradedVolume;
      }
    }
    for (LocalStiffness springs : tangent.springs) {
      springs.forEachStiffenedCell(
          (cell, stiffness, shear) -> {
            for (int at = cell * perCell; at < (cell + 1) * perCell; at++) {
              sums[2 * mesh.cellNodes()[at] + 1] += (stiffness + shear) / shearModulus;
            }
          });
    }
    mesh.nodes().halo().accumulate(sums, 2);
    for (int node = 0; node < mesh.nodes().owned(); node++) {
      double root = Math.sqrt(sums[2 * node] / sums[2 * node + 1]);
      Arrays.fill(factors, node * d, (node + 1) * d, (float) (root * Math.sqrt(root)));
    }

    for (int vertex = 0; vertex < tangent.pressures; vertex++) {
      factors[tangent.displacements + vertex] = PRESSURES * factors[mesh.vertexNodes()[vertex] * d];
    }
  }

  /** Multiplies {@code count} values by the factors from {@code first} on. */
  public void apply(double[] values, int first, int count) {
    for (int i = 0; i < count; i++) {
      values[i] *= factors[first + i];
    }
  }

  public float factor(int row) {
    return factors[row];
  }
}
