package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import calve.testing.RankChecks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Distribution, refinement and removal on real ranks. */
class MeshTest {
  private static final double[] RECTANGLE = {4, 1};
  private static final double[] BOX = {4, 2, 1};

  private static final RankChecks CHECKS =
      new RankChecks(MeshTest.class)
          .add(
              "follows a rule in 2D",
              ranks -> {
                followsRule(ranks, Boxes.of(RECTANGLE, 8, 2), RECTANGLE, 0.002);
                followsRule(ranks, Boxes.shaken(1, RECTANGLE, 7, 5), RECTANGLE, 0.01);
              })
          .add(
              "follows a rule in 3D",
              ranks -> {
                followsRule(ranks, Boxes.of(BOX, 4, 2, 1), BOX, 0.15);
                followsRule(ranks, Boxes.shaken(2, BOX, 5, 3, 4), BOX, 0.2);
              })
          .add(
              "refines one side of a border",
              ranks -> {
                refinesOneSideOfABorder(ranks, Boxes.shaken(3, RECTANGLE, 12, 9), RECTANGLE);
                refinesOneSideOfABorder(ranks, Boxes.shaken(4, BOX, 5, 3, 3), BOX);
              })
          .add("calves in 2D", ranks -> calves(ranks, Boxes.of(RECTANGLE, 8, 2), RECTANGLE))
          .add("calves in 3D", ranks -> calves(ranks, Boxes.of(BOX, 4, 2, 1), BOX))
          .add("copes with empty ranks", MeshTest::copesWithEmptyRanks)
          .add("partitions well", MeshTest::partitionsWell)
          .add("shares the work of one corner", MeshTest::sharesTheWorkOfOneCorner)
          .add("leaves parts where they are", MeshTest::leavesPartsWhereTheyAre)
          .add("refuses too much", MeshTest::refusesTooMuch)
          .add("coarsening", CoarseningChecks::run)
          .add("restoration", RestorationChecks::run)
          .add("grading", GradingChecks::run)
          .add("columns", ColumnChecks::run);

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  private static void followsRule(Ranks ranks, RootMesh root, double[] sides, double size) {
    RefinementRule rule = Boxes.crackAt(3.3, size);
    try (Mesh mesh = Mesh.distribute(root, ranks, rule)) {
      MeshChecks.fillsBox(mesh, sides);
      MeshChecks.balanced(mesh);
      double[] unused = new double[sides.length + 1];
      assertThat(IntStream.range(0, mesh.cellCount()))
          .noneMatch(cell -> rule.wantsSplit(MeshChecks.corners(mesh, cell), unused, unused));
      MeshChecks.report(mesh);
    }
  }

  /** Marks are scattered over the tagged base, so borders have marks on one side alone. */
  private static void refinesOneSideOfABorder(Ranks ranks, RootMesh root, double[] sides) {
    Mesh start = Mesh.distribute(root, ranks, RefinementRule.NONE);
    var state = new MeshWithFields(start, KnownFields.on(start));
    for (int round = 0; round < 6; round++) {
      try (Mesh mesh = state.mesh()) {
        boolean[] marks =
            MeshChecks.marks(
                mesh, cell -> isOnBase(mesh, cell) && MeshChecks.isLucky(mesh, cell, 3));
        state = KnownFields.refine(mesh, marks, state.fields());
        assertThat(identities(state.mesh(), MeshChecks.marks(state.mesh(), cell -> true)))
            .doesNotContainAnyElementsOf(identities(mesh, marks));
      }
      KnownFields.check(state, 1e-12);
      MeshChecks.balanced(state.mesh());
    }
    try (Mesh mesh = state.mesh()) {
      MeshChecks.fillsBox(mesh, sides);
      MeshChecks.report(mesh);
    }
    cutsFromOneRankOnly(ranks, root, sides);
  }

  /** The other ranks mark nothing, and must still cut the border's edges. */
  private static void cutsFromOneRankOnly(Ranks ranks, RootMesh root, double[] sides) {
    try (Mesh mesh = Mesh.distribute(root, ranks, RefinementRule.NONE)) {
      boolean[] marks = MeshChecks.marks(mesh, cell -> ranks.isRoot());
      MeshWithFields finer = KnownFields.refine(mesh, marks, KnownFields.on(mesh));
      KnownFields.check(finer, 1e-12);
      MeshChecks.fillsBox(finer.mesh(), sides);
      finer.mesh().close();
    }
  }

  private static boolean isOnBase(Mesh mesh, int cell) {
    int corners = mesh.dimension() + 1;
    return Arrays.stream(mesh.faceTags(), cell * corners, (cell + 1) * corners)
        .anyMatch(tag -> tag == 2 * (mesh.dimension() - 1));
  }

  private static List<Long> identities(Mesh mesh, boolean[] marks) {
    long[] mine =
        IntStream.range(0, marks.length)
            .filter(cell -> marks[cell])
            .mapToLong(cell -> (mesh.roots()[cell] << 32) + mesh.paths()[cell])
            .toArray();
    return Arrays.stream(mesh.ranks().gatherAll(mine)).boxed().toList();
  }

  /** Removes all beyond x = 3, where the cells are finest, then refines the new front. */
  private static void calves(Ranks ranks, RootMesh root, double[] sides) {
    double[] shorter = sides.clone();
    shorter[0] = 3;
    try (Mesh mesh = Mesh.distribute(root, ranks, Boxes.crackAt(3.3, 0.25))) {
      boolean[] berg = MeshChecks.marks(mesh, cell -> MeshChecks.centre(mesh, cell, 0) > 3);
      MeshWithFields shelf = mesh.remove(berg, mesh.faceNames().get(1), KnownFields.on(mesh));
      try (Mesh left = shelf.mesh()) {
        KnownFields.check(shelf, 0);
        MeshChecks.fillsBox(left, shorter);
        MeshChecks.balanced(left);
        MeshChecks.report(left);
        MeshWithFields finer =
            KnownFields.refine(left, MeshChecks.marks(left, cell -> true), shelf.fields());
        KnownFields.check(finer, 1e-12);
        MeshChecks.fillsBox(finer.mesh(), shorter);
        MeshChecks.report(finer.mesh());
        finer.mesh().close();
      }
      try (Mesh named = mesh.remove(berg, List.of("cliff"), List.of()).mesh()) {
        int tag = 2 * sides.length;
        assertThat(named.faceNames().get(tag)).containsExactly("cliff");
        assertThat(MeshChecks.area(named, tag, 0, 3))
            .isCloseTo(MeshChecks.volume(named) / 3, within(1e-10));
      }
    }
  }

  private static void copesWithEmptyRanks(Ranks ranks) {
    try (Mesh mesh = Mesh.distribute(Boxes.of(RECTANGLE, 1, 1), ranks, RefinementRule.NONE)) {
      assertThat(mesh.nodes().globalSize()).isEqualTo(9);
      assertThat(ranks.any(mesh.cellCount() == 0)).isEqualTo(ranks.size() > 2);
      MeshChecks.fillsBox(mesh, RECTANGLE);
      MeshChecks.report(mesh);
      boolean[] first = MeshChecks.marks(mesh, cell -> mesh.roots()[cell] == 0);
      MeshWithFields four = KnownFields.refine(mesh, first, KnownFields.on(mesh));
      KnownFields.check(four, 1e-12);
      assertThat(four.mesh().globalCellCount()).isEqualTo(4);
      MeshChecks.report(four.mesh());
      four.mesh().close();
      boolean[] all = MeshChecks.marks(mesh, cell -> true);
      try (Mesh none = mesh.remove(all, mesh.faceNames().get(0), KnownFields.on(mesh)).mesh()) {
        assertThat(none.nodes().globalSize()).isZero();
      }
    }
  }

  /** A cut across this bar has 81 nodes, and the ranks on its two sides own about half each. */
  private static void partitionsWell(Ranks ranks) {
    RootMesh bar = Boxes.of(new double[] {12, 1, 1}, 48, 4, 4);
    try (Mesh mesh = Mesh.distribute(bar, ranks, RefinementRule.NONE)) {
      long ghosts = (long) mesh.nodes().size() - mesh.nodes().owned();
      assertThat(ranks.sum(ghosts)).isLessThanOrEqualTo(2L * 81 * (ranks.size() - 1));
      assertThat(ghosts).isGreaterThanOrEqualTo(ranks.size() == 1 ? 0 : 20);
      MeshChecks.balanced(mesh);
      int next = 0;
      for (int node : mesh.cellNodes()) {
        if (node >= next && node < mesh.nodes().owned()) {
          assertThat(node).as("owned nodes come in the order first touched").isEqualTo(next++);
        }
      }
    }
  }

  /** All the refinement is within one root cell, and yet its rank must not do it all. */
  private static void sharesTheWorkOfOneCorner(Ranks ranks) {
    long[] questions = {0};
    RefinementRule corner =
        (corners, surface, base) -> {
          questions[0]++;
          double size = Boxes.longestEdge(2, corners);
          return size > 0.001 && corners[0] < 0.1 + size && corners[1] < 0.1 + size;
        };
    Mesh.distribute(Boxes.of(RECTANGLE, 8, 2), ranks, corner).close();
    assertThat(ranks.max(questions[0]) * ranks.size()).isLessThan(ranks.sum(questions[0]) * 3 / 2);
  }

  private static void leavesPartsWhereTheyAre(Ranks ranks) {
    int next = (ranks.rank() + 1) % ranks.size();
    int previous = (ranks.rank() + ranks.size() - 1) % ranks.size();
    assertThat(PartAssignment.destinations(ranks, new int[] {next, ranks.rank(), next}))
        .containsExactly(ranks.rank(), previous, ranks.rank());
  }

  private static void refusesTooMuch(Ranks ranks) {
    RootMesh box = Boxes.of(BOX, 4, 2, 1);
    assertThatThrownBy(() -> Mesh.distribute(box, ranks, Boxes.crackAt(3.3, 1e-6), 5000))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("mesh.crack_size", "mesh.max_cells = 5000");
    assertThatThrownBy(() -> Mesh.distribute(box, ranks, RefinementRule.NONE, 47))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("48 cells", "mesh.size");
    RefinementRule endless =
        (corners, surface, base) ->
            IntStream.range(0, 3).anyMatch(i -> corners[2 * i] == 0 && corners[2 * i + 1] == 0);
    assertThatThrownBy(() -> Mesh.distribute(Boxes.of(RECTANGLE, 1, 1), ranks, endless))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("62 times");
    try (Mesh mesh = Mesh.distribute(box, ranks, RefinementRule.NONE, 48)) {
      boolean[] all = MeshChecks.marks(mesh, cell -> true);
      assertThatThrownBy(() -> KnownFields.refine(mesh, all, List.of(), 95))
          .isInstanceOf(BadInput.class);
      MeshChecks.fillsBox(mesh, BOX);
    }
  }
}
