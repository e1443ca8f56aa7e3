package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Undoing bisections, on the ranks that {@link MeshTest} launches. */
final class CoarseningChecks {
  private static final int ALL_LEVELS = 100;

  private CoarseningChecks() {}

  static void run(Ranks ranks) {
    for (double[] sides : List.of(new double[] {4, 1}, new double[] {4, 2, 1})) {
      boolean flat = sides.length == 2;
      RootMesh root = flat ? Boxes.shaken(5, sides, 7, 3) : Boxes.shaken(6, sides, 4, 2, 2);
      double size = flat ? 0.01 : 0.25;
      returnsToTheRoots(ranks, root, sides, size);
      stopsAtTheRule(ranks, root, size);
      sparesUnmarkedCells(ranks, root, sides, size);
      copesWithARaggedFront(ranks, root, size);
    }
    undoesOneLevelAtATime(ranks);
    keepsTwoTagsOfOneFace(ranks);
  }

  /** Through a checkpoint, which must hold all that coarsening needs. */
  private static void returnsToTheRoots(Ranks ranks, RootMesh root, double[] sides, double size) {
    try (Mesh coarse = Mesh.distribute(root, ranks, RefinementRule.NONE);
        Mesh fine = Mesh.distribute(root, ranks, Boxes.crackAt(3.3, size))) {
      assertThat(coarsen(KnownFields.with(coarse), cell -> true, ALL_LEVELS)).isEmpty();
      assertThat(coarsen(KnownFields.with(fine), cell -> false, ALL_LEVELS)).isEmpty();
      MeshWithFields restored = Mesh.restore(MeshTables.of(fine, KnownFields.on(fine)), ranks);
      try (Mesh back = coarsen(restored, cell -> true, ALL_LEVELS).orElseThrow().mesh()) {
        MeshChecks.fillsBox(back, sides);
        assertThat(MeshChecks.fingerprint(back)).isEqualTo(MeshChecks.fingerprint(coarse));
      }
      restored.mesh().close();
    }
  }

  /** What is left is the mesh that the rule alone would have made. */
  private static void stopsAtTheRule(Ranks ranks, RootMesh root, double size) {
    RefinementRule keep = Boxes.crackAt(2.9, 2 * size);
    RefinementRule more = Boxes.crackAt(3.1, size);
    RefinementRule both = (x, s, b) -> keep.wantsSplit(x, s, b) || more.wantsSplit(x, s, b);
    try (Mesh expected = Mesh.distribute(root, ranks, keep);
        Mesh fine = Mesh.distribute(root, ranks, both);
        Mesh back =
            fine.coarsen(
                    MeshChecks.marks(fine, c -> true),
                    ALL_LEVELS,
                    keep,
                    List.of(),
                    KnownFields.MERGE)
                .orElseThrow()
                .mesh()) {
      assertThat(MeshChecks.fingerprint(back)).isEqualTo(MeshChecks.fingerprint(expected));
    }
  }

  private static void sparesUnmarkedCells(Ranks ranks, RootMesh root, double[] sides, double size) {
    try (Mesh fine = Mesh.distribute(root, ranks, Boxes.crackAt(3.3, size))) {
      IntPredicate marked = cell -> MeshChecks.isLucky(fine, cell, 40);
      long[] spared = identities(fine, marked.negate());
      assertThat(spared).isNotEmpty();
      for (int levels : new int[] {1, ALL_LEVELS}) {
        try (Mesh mesh = coarsen(KnownFields.with(fine), marked, levels).orElseThrow().mesh()) {
          MeshChecks.fillsBox(mesh, sides);
          long[] left = identities(mesh, cell -> true);
          assertThat(Arrays.stream(spared).allMatch(id -> Arrays.binarySearch(left, id) >= 0))
              .isTrue();
          MeshChecks.report(mesh);
        }
      }
    }
  }

  /** The cut parts siblings, lays half faces open and leaves holes, so trees are partial. */
  private static void copesWithARaggedFront(Ranks ranks, RootMesh root, double size) {
    try (Mesh fine = Mesh.distribute(root, ranks, Boxes.crackAt(3.3, size))) {
      boolean[] berg =
          MeshChecks.marks(
              fine, c -> MeshChecks.centre(fine, c, 0) > 3.4 || !MeshChecks.isLucky(fine, c, 150));
      MeshWithFields shelf = fine.remove(berg, List.of("cliff"), KnownFields.on(fine));
      try (Mesh cut = shelf.mesh();
          Mesh mesh = coarsen(shelf, cell -> true, ALL_LEVELS).orElseThrow().mesh()) {
        MeshChecks.sound(mesh);
        assertThat(MeshChecks.volume(mesh)).isCloseTo(MeshChecks.volume(cut), within(1e-12));
        MeshChecks.report(mesh);
        MeshWithFields finer =
            KnownFields.refine(mesh, MeshChecks.marks(mesh, cell -> true), KnownFields.on(mesh));
        try (Mesh refined = finer.mesh();
            Mesh again = coarsen(finer, cell -> true, ALL_LEVELS).orElseThrow().mesh()) {
          MeshChecks.sound(refined);
          assertThat(MeshChecks.fingerprint(again)).isEqualTo(MeshChecks.fingerprint(mesh));
        }
      }
    }
  }

  /** Squares cut into right triangles need no closure, so each level halves the count. */
  private static void undoesOneLevelAtATime(Ranks ranks) {
    RootMesh squares = Boxes.of(new double[] {2, 1}, 2, 1);
    RefinementRule rule = (corners, surface, base) -> Boxes.longestEdge(2, corners) > 0.2;
    try (Mesh fine = Mesh.distribute(squares, ranks, rule)) {
      assertThat(fine.globalCellCount()).isEqualTo(4 << 6);
      for (int levels = 1; levels <= 6; levels++) {
        try (Mesh mesh = coarsen(KnownFields.with(fine), c -> true, levels).orElseThrow().mesh()) {
          assertThat(mesh.globalCellCount()).isEqualTo(4 << (6 - levels));
        }
      }
    }
  }

  /** A triangle's halves go one at a time, and each lays open half of the square's diagonal. */
  private static void keepsTwoTagsOfOneFace(Ranks ranks) {
    RefinementRule once = (corners, surface, base) -> Boxes.longestEdge(2, corners) > 1;
    try (Mesh four = Mesh.distribute(Boxes.of(new double[] {1, 1}, 1, 1), ranks, once);
        Mesh three = without(four, 2, 0);
        Mesh alike = without(three, 3, 0);
        Mesh unlike = without(three, 3, 1);
        Mesh one = coarsen(KnownFields.with(alike), cell -> true, 1).orElseThrow().mesh()) {
      assertThat(one.globalCellCount()).isEqualTo(1);
      assertThat(coarsen(KnownFields.with(unlike), cell -> true, 1)).isEmpty();
    }
  }

  private static Mesh without(Mesh mesh, long path, int tag) {
    boolean[] marks = MeshChecks.marks(mesh, c -> mesh.roots()[c] == 0 && mesh.paths()[c] == path);
    return mesh.remove(marks, mesh.faceNames().get(tag), List.of()).mesh();
  }

  private static Optional<MeshWithFields> coarsen(
      MeshWithFields state, IntPredicate marked, int levels) {
    boolean[] marks = MeshChecks.marks(state.mesh(), marked);
    Optional<MeshWithFields> result =
        state.mesh().coarsen(marks, levels, RefinementRule.NONE, state.fields(), KnownFields.MERGE);
    result.ifPresent(
        coarser -> {
          assertThat(coarser.mesh().globalCellCount()).isLessThan(state.mesh().globalCellCount());
          KnownFields.check(coarser, 1e-12);
          MeshChecks.balanced(coarser.mesh());
        });
    return result;
  }

  private static long[] identities(Mesh mesh, IntPredicate chosen) {
    long[] mine =
        IntStream.range(0, mesh.cellCount())
            .filter(chosen)
            .mapToLong(cell -> (mesh.roots()[cell] << 32) + mesh.paths()[cell])
            .toArray();
    return Arrays.stream(mesh.ranks().gatherAll(mine)).sorted().toArray();
  }
}
