package calve.mechanics.solver;

import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;

import calve.fem.Constraints;
import calve.material.Tensors;
import calve.mechanics.operator.Tangent;
import calve.mesh.Mesh;
import calve.mesh.Numbering;
import calve.multigrid.BlockMatrix;
import calve.multigrid.Level;
import calve.multigrid.Points;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The P1 level of {@link PMultigrid} on tetrahedra, solved by one V-cycle of smoothed-aggregation
 * algebraic multigrid. The matrix is assembled from the moduli, not by a Galerkin product.
 */
public final class AmgCoarseSolver implements CoarseSolver {
  private final Tangent tangent;
  private final Mesh mesh;
  private final BlockMatrix matrix;
  private final int[] projections;
  private final double[] gradients = new double[12];
  private final double[] softness = new double[12];
  private final double[] direction = new double[Tensors.SIZE];
  private @Nullable Level levels;

  public AmgCoarseSolver(Tangent tangent) {
    this.tangent = tangent;
    mesh = tangent.mesh;
    Numbering vertices = mesh.vertices();
    Points points =
        Points.of(
            vertices.owned(), vertices.globalIndices(), vertices.halo(), tangent.shape.positions());
    matrix = new BlockMatrix(points, 3, mesh.nodeEnds());
    projections = new int[vertices.size()];
  }

  @Override
  public void rebuild() {
    assemble();
    close();
    levels = Level.of(matrix, mesh.ranks());
  }

  @Override
  public void solve(double[] right, double[] x) {
    if (levels != null) {
      levels.solve(right, x);
    }
  }

  private void assemble() {
    matrix.clear();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      addCell(cell);
    }
    tangent.springs.forEach(springs -> springs.addToLinear(matrix::addRankOne, mesh.nodeEnds()));
    Constraints constraints = tangent.constraints;
    Arrays.fill(projections, -1);
    for (int index = 0; index < constraints.nodes().length; index++) {
      if (constraints.vertexAt(index) >= 0) {
        projections[constraints.vertexAt(index)] = 9 * index;
      }
    }
    matrix.project(projections, constraints.projections());
  }

  /**
   * One rank-one term, the mean of the four points', stands for all. That overestimates the
   * stiffness.
   */
  private void addCell(int cell) {
    tangent.shape.metrics().gradients(cell, gradients);
    double shear = tangent.moduli.mean(cell, direction);
    double[] g = gradients;
    double[] n = direction;
    for (int at = 0; at < 12; at += 3) {
      softness[at] = n[XX] * g[at] + n[XY] * g[at + 1] + n[XZ] * g[at + 2];
      softness[at + 1] = n[XY] * g[at] + n[YY] * g[at + 1] + n[YZ] * g[at + 2];
      softness[at + 2] = n[XZ] * g[at] + n[YZ] * g[at + 1] + n[ZZ] * g[at + 2];
    }
    int[] vertices = mesh.cellVertices();
    for (int a = 0; a < 4; a++) {
      for (int b = 0; b <= a; b++) {
        int first = vertices[4 * cell + a];
        int second = vertices[4 * cell + b];
        if (matrix.isStored(first, second)) {
          addBlock(3 * a, 3 * b, shear, matrix.holder(first, second), matrix.find(first, second));
        } else {
          addBlock(3 * b, 3 * a, shear, matrix.holder(second, first), matrix.find(second, first));
        }
      }
    }
  }

  private void addBlock(int a, int b, double shear, double[] block, int first) {
    double[] g = gradients;
    double along = shear / 2 * (g[a] * g[b] + g[a + 1] * g[b + 1] + g[a + 2] * g[b + 2]);
    for (int i = 0; i < 3; i++) {
      int at = first + 3 * i;
      double transposed = shear / 2 * g[b + i];

      double soft = softness[a + i];
      block[at] += transposed * g[a] - soft * softness[b];
      block[at + 1] += transposed * g[a + 1] - soft * softness[b + 1];
      block[at + 2] += transposed * g[a + 2] - soft * softness[b + 2];
      block[at + i] += along;
    }
  }

  @Override
  public void close() {
    if (levels != null) {
      levels.close();
      levels = null;
    }
  }
}
