package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Refinement of a thin shelf, on the ranks that {@link MeshTest} launches. */
final class ColumnChecks {
  private static final double[] SIDES = {400, 200, 1};

  private ColumnChecks() {}

  /**
   * Only cells at the base ask for it, and the plan's edges tie in length in one mesh and not in
   * the other.
   */
  static void run(Ranks ranks) {
    for (int seed : new int[] {0, 1}) {
      RootMesh root = thin(seed);
      RefinementRule atBase =
          (corners, surface, base) ->
              corners[2] + corners[5] + corners[8] + corners[11] < 0.7
                  && Math.hypot(corners[0] - 330, corners[1] - 70) < 90
                  && Boxes.longestEdge(3, corners) > 40;
      try (Mesh mesh = Mesh.distribute(root, ranks, atBase)) {
        assertThat(mesh.globalCellCount()).isGreaterThan(3L * root.cellCount());
        assertThat(MeshChecks.volume(mesh)).isCloseTo(400 * 200, within(1e-6));
        MeshChecks.conforms(mesh);
        assertThat(IntStream.range(0, mesh.cellCount()))
            .allMatch(cell -> hasUprightEdge(MeshChecks.corners(mesh, cell)));
        MeshChecks.report(mesh);
        assertThat(
                mesh.coarsen(
                    MeshChecks.marks(mesh, cell -> true),
                    3,
                    RefinementRule.NONE,
                    List.of(),
                    KnownFields.MERGE))
            .isEmpty();
      }
    }
  }

  private static RootMesh thin(int shake) {
    RootMesh root = Boxes.of(SIDES, 4, 2, 3);
    double[] at = root.coordinates();
    for (int vertex = 0; vertex < root.vertexCount(); vertex++) {
      at[3 * vertex] +=
          at[3 * vertex] % SIDES[0] == 0
              ? 0
              : 20 * shake * Math.sin(at[3 * vertex] + at[3 * vertex + 1]);
    }
    Arrays.fill(root.surface(), 1);
    Arrays.fill(root.base(), 0);
    return root;
  }

  private static boolean hasUprightEdge(double[] corners) {
    return Arrays.stream(Simplex.edges(3))
        .anyMatch(
            edge ->
                corners[3 * edge[0]] == corners[3 * edge[1]]
                    && corners[3 * edge[0] + 1] == corners[3 * edge[1] + 1]);
  }
}
