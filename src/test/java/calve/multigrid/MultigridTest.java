package calve.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.geometry.slab.KuhnMesh;
import calve.mesh.Mesh;
import calve.mesh.Numbering;
import calve.mesh.RefinementRule;
import calve.parallel.Ranks;
import calve.testing.RankChecks;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Smoothed aggregation on a truss: bars of random stiffness along the edges of a block's mesh. */
class MultigridTest {
  private static final RankChecks CHECKS =
      new RankChecks(MultigridTest.class)
          .add("the coarse matrices are Galerkin products", MultigridTest::galerkinProducts)
          .add("a cycle is symmetric and positive", MultigridTest::symmetricCycle)
          .add("fixed points are in no aggregate", MultigridTest::fixedPoints);

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  /** Two levels, since the first has three unknowns a point and the others six. */
  private static void galerkinProducts(Ranks ranks) {
    try (Mesh mesh = block(ranks)) {
      BlockMatrix fine = truss(mesh);
      try (var first = new Prolongation(fine, ranks)) {
        BlockMatrix coarse = checkedProduct(fine, first, ranks);
        try (var second = new Prolongation(coarse, ranks)) {
          checkedProduct(coarse, second, ranks);
        }
      }
    }
  }

  /** The product times a random vector must be that vector prolonged, multiplied and restricted. */
  private static BlockMatrix checkedProduct(BlockMatrix fine, Prolongation transfer, Ranks ranks) {
    BlockMatrix coarse = Galerkin.product(fine, transfer);
    double[] motions = random(coarse, 1 + ranks.rank());
    coarse.points.halo().update(motions, coarse.width);
    double[] prolonged = new double[fine.points.size() * fine.width];
    transfer.prolong(motions, prolonged);
    double[] expected = new double[motions.length];
    transfer.restrict(times(fine, prolonged), expected);
    double scale = ranks.max(Arrays.stream(expected).map(Math::abs).max().orElse(0));
    assertThat(scale).isPositive();
    assertThat(times(coarse, motions)).containsExactly(expected, within(1e-12 * scale));
    return coarse;
  }

  private static void symmetricCycle(Ranks ranks) {
    try (Mesh mesh = block(ranks)) {
      BlockMatrix matrix = truss(mesh);
      try (Level cycle = Level.of(matrix, ranks)) {
        assertThat(cycle).isInstanceOf(SmoothedLevel.class);
        double[] a = random(matrix, 10 + ranks.rank());
        double[] b = random(matrix, 20 + ranks.rank());
        double[] ofA = new double[a.length];
        double[] ofB = new double[b.length];
        cycle.solve(a.clone(), ofA);
        cycle.solve(b.clone(), ofB);
        assertThat(dot(a, ofA, ranks)).isPositive();
        assertThat(dot(b, ofB, ranks)).isPositive();
        double scale = Math.sqrt(dot(a, ofA, ranks) * dot(b, ofB, ranks));
        assertThat(dot(a, ofB, ranks)).isCloseTo(dot(b, ofA, ranks), within(1e-10 * scale));
      }
    }
  }

  /**
   * Each would stay a point of its own on every level, and the coarsest would grow with the walls.
   */
  private static void fixedPoints(Ranks ranks) {
    try (Mesh mesh = block(ranks)) {
      BlockMatrix matrix = truss(mesh);
      matrix.project(
          IntStream.range(0, matrix.points.size())
              .map(point -> mesh.initial()[3 * point + 1] % 8 == 0 ? 0 : -1)
              .toArray(),
          new double[9]);
      try (var transfer = new Prolongation(matrix, ranks)) {
        assertThat(ranks.sum((long) transfer.coarse.owned())).isBetween(20L, 17L * 7);
        checkedProduct(matrix, transfer, ranks);
      }
    }
  }

  private static Mesh block(Ranks ranks) {
    return Mesh.distribute(
        KuhnMesh.mesh(planes(16), planes(8), planes(6)), ranks, RefinementRule.NONE);
  }

  private static double[] planes(int cells) {
    return IntStream.rangeClosed(0, cells).asDoubleStream().toArray();
  }

  /** Weak springs at the vertices keep it from moving as a whole. */
  private static BlockMatrix truss(Mesh mesh) {
    Numbering vertices = mesh.vertices();
    double[] x = mesh.initial();
    int[] ends = mesh.nodeEnds();
    var matrix =
        new BlockMatrix(
            Points.of(vertices.owned(), vertices.globalIndices(), vertices.halo(), x), 3, ends);
    Random random = new Random(mesh.ranks().rank());
    for (int at = 0; at < ends.length; at += 2) {
      int a = ends[at];
      int b = ends[at + 1];
      if (a == b) {
        for (int axis = 0; axis < 3; axis++) {
          matrix.diagonal[9 * a + 4 * axis] += 1e-3;
        }
      } else {
        double[] along = {
          x[3 * a] - x[3 * b], x[3 * a + 1] - x[3 * b + 1], x[3 * a + 2] - x[3 * b + 2]
        };
        double stiffness = 1 + random.nextDouble();
        matrix.addRankOne(a, a, stiffness, along, 0, 0);
        matrix.addRankOne(b, b, stiffness, along, 0, 0);
        matrix.addRankOne(a, b, -stiffness, along, 0, 0);
        matrix.addRankOne(b, a, -stiffness, along, 0, 0);
      }
    }
    return matrix;
  }

  /** This rank's share of the product, entry by entry. */
  private static double[] times(BlockMatrix matrix, double[] x) {
    int width = matrix.width;
    double[] product = new double[x.length];
    for (int row = 0; row < matrix.order.length; row++) {
      int own = matrix.order[row] * width;
      for (int i = 0; i < width; i++) {
        for (int j = 0; j < width; j++) {
          product[own + i] += matrix.diagonal[(own + i) * width + j] * x[own + j];
          for (int entry = matrix.starts[row]; entry < matrix.starts[row + 1]; entry++) {
            int other = matrix.columns[entry] * width;
            double value = matrix.values[(entry * width + i) * width + j];
            product[own + i] += value * x[other + j];
            product[other + j] += value * x[own + i];
          }
        }
      }
    }
    return product;
  }

  private static double[] random(BlockMatrix matrix, int seed) {
    return new Random(seed).doubles((long) matrix.points.size() * matrix.width, -1, 1).toArray();
  }

  /** Of a vector that is the sum of the ranks' shares, with one whose ghosts are current. */
  private static double dot(double[] shares, double[] x, Ranks ranks) {
    return ranks.sum(IntStream.range(0, x.length).mapToDouble(i -> shares[i] * x[i]).sum());
  }
}
