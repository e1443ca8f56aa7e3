package calve.mechanics.solver;

import calve.fem.Quadrature;
import calve.mechanics.operator.Tangent;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;

/**
 * The diagonal of the augmented displacement block, {@code shear (|grad f|^2 + f_i^2) / 2} for
 * shape function f in direction i, without the rank-one softening of {@link TangentModuli}. That is
 * cheaper, and the softening only lowers eigenvalues, so a bound on the scaled spectrum stays valid
 * when the stress turns.
 */
final class Diagonal {

  private final Tangent tangent;
  private final int d;
  private final int[][] edges;
  private final double far;
  private final double near;
  private final double[] gradients = new double[12];
  private final double[] shears = new double[4];

  Diagonal(Tangent tangent) {
    this.tangent = tangent;
    d = tangent.mesh.dimension();
    edges = Simplex.edges(d);
    far = Quadrature.farCoordinate(d);
    near = 1 - d * far;
  }

  /** Fills in the owned entries. Collective. */
  void compute(double[] diagonal) {
    Mesh mesh = tangent.mesh;
    Arrays.fill(diagonal, 0);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      addCell(cell, diagonal);
    }
    tangent.springs.forEach(springs -> springs.addDiagonal(diagonal));
    mesh.nodes().halo().accumulate(diagonal, d);
  }

  private void addCell(int cell, double[] diagonal) {
    int[] cellNodes = tangent.mesh.cellNodes();
    int first = cell * (d + 1 + edges.length);
    tangent.shape.metrics().gradients(cell, gradients);
    double total = 0;
    for (int point = 0; point <= d; point++) {
      shears[point] = tangent.moduli.shear(cell, point);
      total += shears[point];
    }
    double atOthers = (4 * far - 1) * (4 * far - 1);
    double atOwn = (4 * near - 1) * (4 * near - 1);
    for (int a = 0; a <= d; a++) {
      double weight = atOthers * (total - shears[a]) + atOwn * shears[a];
      addNode(a, a, weight, 0, 0, diagonal, cellNodes[first + a]);
    }
    for (int edge = 0; edge < edges.length; edge++) {
      int a = edges[edge][0];
      int b = edges[edge][1];
      double common = 16 * far * far * total;
      double squared = 16 * (near * near - far * far);
      double mixed = 2 * (common + 16 * (near - far) * far * (shears[a] + shears[b]));
      addNode(
          a,
          b,
          common + squared * shears[b],
          mixed,
          common + squared * shears[a],
          diagonal,
          cellNodes[first + d + 1 + edge]);
    }
  }

  /**
   * Adds a node whose gradient squared is {@code aa Ga^2 + ab Ga Gb + bb Gb^2}, for the gradients G
   * of two barycentric coordinates.
   */
  private void addNode(int a, int b, double aa, double ab, double bb, double[] diagonal, int node) {
    double x = form(gradients[a * d], gradients[b * d], aa, ab, bb);
    double y = form(gradients[a * d + 1], gradients[b * d + 1], aa, ab, bb);
    double z = d == 3 ? form(gradients[a * d + 2], gradients[b * d + 2], aa, ab, bb) : 0;
    double half = (x + y + z) / 2;
    diagonal[node * d] += half + 0.5 * x;
    diagonal[node * d + 1] += half + 0.5 * y;
    if (d == 3) {
      diagonal[node * d + 2] += half + 0.5 * z;
    }
  }

  private static double form(double a, double b, double aa, double ab, double bb) {
    return a * (aa * a + ab * b) + bb * b * b;
  }
}
