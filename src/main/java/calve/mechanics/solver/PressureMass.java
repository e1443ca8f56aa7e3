package calve.mechanics.solver;

import calve.fem.Quadrature;
import calve.fem.SparseBlocks;
import calve.fem.Sparsity;
import calve.mechanics.operator.Tangent;
import calve.mechanics.operator.TangentModuli;
import calve.petsc.Matrix;

/**
 * Minus the pressure's mass matrix, weighted by {@code g (1 / K + share / mu)} for the secant mu,
 * and times the {@link RowScaling}. All is collective.
 */
final class PressureMass implements AutoCloseable {
  private final Tangent tangent;
  private final double share;
  private final Sparsity pattern;
  private final SparseBlocks blocks;
  private final int corners;
  private final double far;
  private final double[] atPoints = new double[4];
  private final double[] rowFactors;

  PressureMass(Tangent tangent, double share) {
    this.tangent = tangent;
    this.share = share;
    pattern = tangent.shape.vertexPattern();
    blocks = SparseBlocks.of(pattern, tangent.mesh.vertices(), 1);
    corners = tangent.mesh.dimension() + 1;
    far = Quadrature.farCoordinate(corners - 1);
    rowFactors = tangent.newPressure();
  }

  Matrix matrix() {
    return blocks.matrix();
  }

  /** From the tangent's moduli. */
  void assemble() {
    blocks.clear();
    for (int cell = 0; cell < tangent.mesh.cellCount(); cell++) {
      addCell(cell);
    }
    System.arraycopy(tangent.scales, 0, rowFactors, 0, rowFactors.length);
    tangent.rowScaling.apply(rowFactors, tangent.displacements, tangent.pressures);
    tangent.mesh.vertices().halo().update(rowFactors, 1);
    for (int vertex = 0; vertex < rowFactors.length; vertex++) {
      for (int entry = pattern.starts()[vertex]; entry < pattern.starts()[vertex + 1]; entry++) {
        blocks.values()[entry] *= -rowFactors[vertex] * tangent.scales[pattern.neighbours()[entry]];
      }
    }
    blocks.publish();
  }

  private void addCell(int cell) {
    TangentModuli moduli = tangent.moduli;
    for (int point = 0; point < corners; point++) {
      int at = moduli.scalarAt(cell, point);
      atPoints[point] =
          moduli.compliances[at]
              + share * 2 * moduli.weights[at] * moduli.weights[at] / moduli.shear(at);
    }
    pattern.addMass(cell, far, atPoints, blocks.values());
  }

  @Override
  public void close() {
    blocks.close();
  }
}
