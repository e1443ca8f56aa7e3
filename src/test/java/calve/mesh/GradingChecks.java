package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Many bisections in one place, on the ranks that {@link MeshTest} launches. */
final class GradingChecks {
  private static final double[] BOX = {4, 2, 1};
  private static final double[] POINT = {1.37, 0.81, 0.43};

  private GradingChecks() {}

  static void run(Ranks ranks) {
    keepsQuality(ranks, Boxes.of(BOX, 4, 2, 1));
    keepsQuality(ranks, Boxes.of(BOX, 2, 1, 5));
    for (int seed = 0; seed < 2; seed++) {
      keepsQuality(ranks, Boxes.shaken(seed, BOX, 5, 3, 2));
    }
    followsAMovingTip(ranks, Boxes.shaken(7, new double[] {4, 1}, 8, 2), 0.01, new double[] {4, 1});
    followsAMovingTip(ranks, Boxes.shaken(8, BOX, 4, 2, 2), 0.12, BOX);
  }

  /** After 30 bisections every cell is at least half as good as the worst root. */
  private static void keepsQuality(Ranks ranks, RootMesh root) {
    RefinementRule closeIn =
        (corners, surface, base) -> {
          double size = Boxes.longestEdge(3, corners);
          return size > 8e-4 && distance(corners, POINT, 3) < size;
        };
    try (Mesh coarse = Mesh.distribute(root, ranks, RefinementRule.NONE);
        Mesh fine = Mesh.distribute(root, ranks, closeIn)) {
      assertThat(ranks.max(Arrays.stream(fine.paths()).max().orElse(0)))
          .isGreaterThanOrEqualTo(1L << 30);
      MeshChecks.report(fine);
      assertThat(worstQuality(fine)).isGreaterThan(worstQuality(coarse) / 2);
    }
  }

  /** The mean ratio: 1 for a regular tetrahedron and 0 for a flat one. */
  private static double worstQuality(Mesh mesh) {
    double worst = 1;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      double[] x = MeshChecks.corners(mesh, cell);
      double squares = 0;
      for (int[] edge : Simplex.edges(3)) {
        for (int axis = 0; axis < 3; axis++) {
          squares += Math.pow(x[3 * edge[0] + axis] - x[3 * edge[1] + axis], 2);
        }
      }
      worst = Math.min(worst, 12 * Math.pow(3 * MeshChecks.volume(mesh, cell), 2.0 / 3) / squares);
    }
    return mesh.ranks().min(worst);
  }

  /** Refines ahead of a tip and coarsens behind it, with all the new cells on one rank. */
  private static void followsAMovingTip(Ranks ranks, RootMesh root, double size, double[] sides) {
    MeshWithFields state = KnownFields.with(Mesh.distribute(root, ranks, RefinementRule.NONE));
    for (int step = 0; step < 5; step++) {
      double[] tip = {0.3 + 0.8 * step, 0.6, 0.4};
      try (Mesh mesh = state.mesh()) {
        state = refineAround(state, tip, size);
        assertThatThrownBy(() -> refine(mesh, List.of(), tip, size, 99))
            .isInstanceOf(BadInput.class);
      }
      Mesh fine = state.mesh();
      boolean[] behind = MeshChecks.marks(fine, c -> MeshChecks.centre(fine, c, 0) < tip[0] - 0.3);
      state =
          fine.coarsen(behind, 100, RefinementRule.NONE, state.fields(), KnownFields.MERGE)
              .orElse(state);
      if (!state.mesh().equals(fine)) {
        fine.close();
      }
      KnownFields.check(state, 1e-12);
      assertThat(state.mesh().load()).isBetween(1.0, 1.1);
      MeshChecks.report(state.mesh());
    }
    MeshChecks.fillsBox(state.mesh(), sides);
    state.mesh().close();
  }

  /** The result is balanced, and has no cell left that the rule would split. */
  private static MeshWithFields refineAround(MeshWithFields state, double[] tip, double size) {
    MeshWithFields finer = refine(state.mesh(), state.fields(), tip, size, 99_999).orElseThrow();
    assertThat(refine(finer.mesh(), List.of(), tip, size, 99_999)).isEmpty();
    assertThat(finer.mesh().load()).isBetween(1.0, 1.1);
    return finer;
  }

  /** Asks for the size near the tip. The guide carries it, as it does in a run. */
  private static Optional<MeshWithFields> refine(
      Mesh mesh, List<Field> fields, double[] tip, double size, long maxCells) {
    int dimension = mesh.dimension();
    double[] sizes = new double[mesh.vertices().size()];
    Arrays.fill(sizes, size);
    GuidedRule rule =
        (corners, surface, base, wanted) -> {
          double longest = Boxes.longestEdge(dimension, corners);
          return longest > wanted && distance(corners, tip, dimension) < longest + 0.1;
        };
    return mesh.refineBy(rule, sizes, fields, KnownFields.TRANSFER, maxCells);
  }

  private static double distance(double[] corners, double[] point, int dimension) {
    double squared = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double sum = 0;
      for (int corner = 0; corner <= dimension; corner++) {
        sum += corners[corner * dimension + axis];
      }
      squared += Math.pow(sum / (dimension + 1) - point[axis], 2);
    }
    return Math.sqrt(squared);
  }
}
