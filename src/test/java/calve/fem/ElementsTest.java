package calve.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hipparchus.util.CombinatoricsUtils.factorialDouble;

import calve.geometry.slab.KuhnMesh;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.parallel.Ranks;
import calve.testing.RankChecks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Quadrature, the quadratic elements and the screened Poisson equation, against closed forms. */
class ElementsTest {
  private static final RankChecks CHECKS = new RankChecks(ElementsTest.class);

  static {
    for (int d : List.of(2, 3)) {
      CHECKS.addSerial(
          "a quadratic field's strain is exact in " + d + "D", ranks -> strains(d, ranks));
      CHECKS.add(
          "screened Poisson converges at second order in " + d + "D",
          ranks -> convergence(d, ranks));
    }
  }

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  @Test
  void eachRuleIsExactToItsDegree() {
    assertExact(Quadrature.degreeTwo(2), 2);
    assertExact(Quadrature.degreeTwo(3), 2);
    assertExact(Quadrature.degreeFour(1), 4);
    assertExact(Quadrature.degreeFour(2), 4);
  }

  /** The mean of a^i b^j, for two barycentric coordinates, is d! i! j! / (d + i + j)!. */
  private static void assertExact(Quadrature rule, int degree) {
    int n = rule.corners();
    for (int corner = 0; corner < n; corner++) {
      for (int i = 0; i <= degree; i++) {
        for (int j = 0; i + j <= degree; j++) {
          double mean = 0;
          for (int point = 0; point < rule.count(); point++) {
            double a = rule.points()[point * n + corner];
            double b = rule.points()[point * n + (corner + 1) % n];
            mean += rule.weights()[point] * Math.pow(a, i) * Math.pow(b, j);
          }
          double exact =
              factorialDouble(n - 1)
                  * factorialDouble(i)
                  * factorialDouble(j)
                  / factorialDouble(n - 1 + i + j);
          assertThat(mean).isCloseTo(exact, within(1e-14));
        }
      }
    }
  }

  /** For u = v (w . x)^2. The forces of any stress must also do that stress's work on u. */
  private static void strains(int d, Ranks ranks) {
    Random random = new Random(1);
    double[] v = random.doubles(d, 1, 2).toArray();
    double[] w = random.doubles(d, 1, 2).toArray();
    try (Mesh mesh = block(d, 2, ranks)) {
      double[] x =
          Arrays.stream(mesh.initial()).map(at -> at + 0.1 * random.nextDouble()).toArray();
      double[] along = new double[mesh.vertices().size()];
      Arrays.setAll(
          along, vertex -> IntStream.range(0, d).mapToDouble(i -> w[i] * x[vertex * d + i]).sum());
      int[] ends = mesh.nodeEnds();
      double[] u = new double[mesh.nodes().size() * d];
      Arrays.setAll(
          u,
          i -> v[i % d] * Math.pow((along[ends[i / d * 2]] + along[ends[i / d * 2 + 1]]) / 2, 2));

      QuadraticCell element = QuadraticCell.of(mesh, new CellMetrics(mesh, x));
      Quadrature rule = Quadrature.degreeTwo(d);
      double[] strains = new double[rule.count() * QuadraticCell.TENSOR];
      double[] forces = new double[u.length];
      double work = 0;
      for (int cell = 0; cell < mesh.cellCount(); cell++) {
        double[] stresses = random.doubles(strains.length).toArray();
        element.strains(cell, u, strains);
        for (int point = 0; point < rule.count(); point++) {
          double here = rule.interpolate(along, mesh.cellVertices(), cell * (d + 1), point);
          for (int i = 0; i < d; i++) {
            for (int j = 0; j < d; j++) {
              int at = point * QuadraticCell.TENSOR + QuadraticCell.slots(d)[i][j];
              assertThat(strains[at]).isCloseTo(here * (v[i] * w[j] + v[j] * w[i]), within(1e-11));
              work += stresses[at] * strains[at];
            }
          }
        }
        element.addForces(cell, stresses, forces);
      }
      assertThat(IntStream.range(0, u.length).mapToDouble(i -> forces[i] * u[i]).sum())
          .isCloseTo(work, within(1e-12 * work));
    }
  }

  private static void convergence(int d, Ranks ranks) {
    double coarse = error(d, 6, ranks);
    double fine = error(d, 12, ranks);
    assertThat(coarse / fine).isBetween(3.5, 4.5);
    RankChecks.agree("error", fine, 1e-4);
  }

  /** The L2 error of f - k div grad f = (1 + k pi^2) cos(pi x), whose solution is cos(pi x). */
  private static double error(int d, int cells, Ranks ranks) {
    double k = 0.3;
    try (Mesh mesh = block(d, cells, ranks)) {
      var shape = new DeformedMesh(mesh, mesh.initial());
      double[] mass = new double[mesh.vertices().size()];
      for (int at = 0; at < mesh.cellVertices().length; at++) {
        mass[mesh.cellVertices()[at]] += shape.metrics().volumes()[at / (d + 1)] / (d + 1);
      }
      double[] exact = new double[mass.length];
      double[] source = new double[mass.length];
      double[] field = new double[mass.length];
      Arrays.setAll(exact, i -> Math.cos(Math.PI * mesh.initial()[i * d]));
      Arrays.setAll(source, i -> mass[i] * (1 + k * Math.PI * Math.PI) * exact[i]);
      try (var poisson = new ScreenedPoisson("cosine", shape)) {
        poisson.setDiffusion(shape.metrics(), cell -> k);
        poisson.solve(mass, source, field);
      }
      return Math.sqrt(
          ranks.sum(
              IntStream.range(0, mass.length)
                  .mapToDouble(i -> mass[i] * Math.pow(field[i] - exact[i], 2))
                  .sum()));
    }
  }

  /** The unit square or cube. */
  private static Mesh block(int d, int cells, Ranks ranks) {
    double[] at = IntStream.rangeClosed(0, cells).mapToDouble(i -> (double) i / cells).toArray();
    return Mesh.distribute(
        d == 2 ? KuhnMesh.mesh(at, at) : KuhnMesh.mesh(at, at, at), ranks, RefinementRule.NONE);
  }
}
