package calve.mechanics.operator;

import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;

/**
 * A factor for each of this rank's equations, which makes a norm see broken ice. Its forces are as
 * small as its stiffness, so a method that minimises the plain residual is free to throw it about.
 * The factor is {@code g^(-3/4)}, for the mean g around the node: between counting errors by their
 * energy and by their size.
 */
public final class RowScaling {
  /**
   * Creep softens the ice, so its changes of volume cost less force than the elastic scale says.
   */
  private static final float PRESSURES = 0.3f;

  /** Displacements, then pressures. */
  final float[] factors;

  private final Tangent tangent;

  /** All are 1 until the first {@link #update}. */
  RowScaling(Tangent tangent) {
    this.tangent = tangent;
    factors = new float[tangent.displacements + tangent.pressures];
    Arrays.fill(factors, 1);
  }

  /** Follows the weights of the moduli. Collective. */
  public void update() {
    Mesh mesh = tangent.mesh;
    int d = mesh.dimension();
    int perCell = Simplex.nodeCount(d);
    double[] sums = tangent.scratch;
    Arrays.fill(sums, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double sound = 0;
      for (int point = 0; point <= d; point++) {
        sound += tangent.moduli.weights[tangent.moduli.scalarAt(cell, point)];
      }
      for (int at = cell * perCell; at < (cell + 1) * perCell; at++) {
        sums[2 * mesh.cellNodes()[at]] += tangent.shape.metrics().volumes()[cell];
        sums[2 * mesh.cellNodes()[at] + 1] += sound;
      }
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

  public void remove(double[] values, int first, int count) {
    for (int i = 0; i < count; i++) {
      values[i] /= factors[first + i];
    }
  }
}
