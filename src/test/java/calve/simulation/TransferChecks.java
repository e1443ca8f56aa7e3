package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.fem.PointTransfer;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.fem.Variable;
import calve.job.JobFile;
import calve.mesh.Mesh;
import calve.mesh.MeshWithFields;
import calve.mesh.RefinementRule;
import calve.parallel.Ranks;
import calve.setup.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Values at quadrature points, through a guided refinement and back. */
final class TransferChecks {
  private static final Variable SMOOTH = new Variable("smooth", Variable.Kind.SMOOTH_AT_POINTS, 2);
  private static final Variable ROUGH = new Variable("rough", Variable.Kind.ROUGH_AT_POINTS, 1);

  private TransferChecks() {}

  static void run(Ranks ranks) {
    check(ranks, "", Quadrature.degreeTwo(2));
    check(ranks, "", Quadrature.degreeFour(2));
    check(ranks, ", width = 100", Quadrature.degreeTwo(3));
  }

  private static void check(Ranks ranks, String width, Quadrature rule) {
    String job =
        """
        geometry = { kind = "slab", length = 400, thickness = 100%s }
        mesh = { size = 100, layers = 2 }
        time = { end = "0 days" }
        """;
    try (Mesh root = Problem.build(JobFile.parse(job.formatted(width)), ranks).mesh()) {
      State first = new State(root, rule, List.of());
      double[] linear = linear(root, rule);
      System.arraycopy(linear, 0, first.values(SMOOTH), 0, linear.length);
      var random = new SplittableRandom(ranks.rank());
      Arrays.setAll(first.values(ROUGH), at -> random.nextBoolean() ? 1 : 5);

      double[] x = new double[root.vertices().size()];
      Arrays.setAll(x, vertex -> root.initial()[vertex * root.dimension()]);
      MeshWithFields fine =
          root.refineBy(
                  (corners, surface, base, guide) -> guide < 50 && spanInX(corners) > 30,
                  x,
                  first.fields(),
                  new PointTransfer(first),
                  Long.MAX_VALUE)
              .orElseThrow();
      State second = verified(fine, rule);
      assertThat(Arrays.stream(second.values(ROUGH))).allMatch(value -> value == 1 || value == 5);

      boolean[] all = new boolean[fine.mesh().cellCount()];
      Arrays.fill(all, true);
      MeshWithFields back =
          fine.mesh()
              .coarsen(all, 60, RefinementRule.NONE, second.fields(), new PointTransfer(second))
              .orElseThrow();
      assertThat(Arrays.stream(verified(back, rule).values(ROUGH)))
          .allMatch(value -> Math.abs(value - 3) <= 2 + 1e-12);
      assertThat(back.mesh().globalCellCount()).isEqualTo(root.globalCellCount());
      fine.mesh().close();
      back.mesh().close();
    }
  }

  private static State verified(MeshWithFields made, Quadrature rule) {
    State state = new State(made.mesh(), rule, made.fields());
    assertThat(state.values(SMOOTH)).containsExactly(linear(made.mesh(), rule), within(1e-8));
    return state;
  }

  private static double spanInX(double[] corners) {
    int d = corners.length == 6 ? 2 : 3;
    double span = 0;
    for (int a = 0; a < corners.length; a += d) {
      for (int b = 0; b < a; b += d) {
        span = Math.max(span, Math.abs(corners[a] - corners[b]));
      }
    }
    return span;
  }

  /** Each point's x and z. */
  private static double[] linear(Mesh mesh, Quadrature rule) {
    int d = mesh.dimension();
    double[] values = new double[2 * rule.count() * mesh.cellCount()];
    for (int at = 0; at < values.length; at++) {
      int point = at / 2 % rule.count();
      for (int corner = 0; corner <= d; corner++) {
        int vertex = mesh.cellVertices()[at / 2 / rule.count() * (d + 1) + corner];
        values[at] +=
            rule.points()[point * (d + 1) + corner] * mesh.initial()[vertex * d + at % 2 * (d - 1)];
      }
    }
    return values;
  }
}
