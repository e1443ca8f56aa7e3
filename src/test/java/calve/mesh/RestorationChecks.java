package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Meshes restored from their tables, on the ranks that {@link MeshTest} launches. */
final class RestorationChecks {
  private static final double[] BOX = {4, 2, 1};

  private RestorationChecks() {}

  static void run(Ranks ranks) {
    try (Mesh mesh = Mesh.distribute(Boxes.of(BOX, 4, 2, 1), ranks, Boxes.crackAt(3.3, 0.4))) {
      MeshWithFields restored =
          Mesh.restore(lopsided(MeshTables.of(mesh, KnownFields.on(mesh)), ranks), ranks);
      try (Mesh again = restored.mesh()) {
        KnownFields.check(restored, 0);
        MeshChecks.fillsBox(again, BOX);
        MeshChecks.balanced(again);
        assertThat(MeshChecks.fingerprint(again)).isEqualTo(MeshChecks.fingerprint(mesh));
      }
      refuses(mesh, tables -> tables.vertices().keys()[0] = -7, "vertices that it does not hold");
      refuses(mesh, tables -> tables.nodeKeys()[0] = tables.nodeKeys()[1], "nodes repeats a key");
      refuses(mesh, tables -> tables.cells().faceTags()[0] = 6, "impossible path or face tag");
    }
  }

  /** Only one rank's slice is damaged, and all must hear of it. */
  private static void refuses(Mesh mesh, Consumer<MeshTables> damage, String symptom) {
    MeshTables tables = MeshTables.of(mesh, List.of());
    if (mesh.ranks().isRoot()) {
      damage.accept(tables);
    }
    assertThatThrownBy(() -> Mesh.restore(tables, mesh.ranks()))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(symptom);
  }

  /** All cells on the first rank, and all vertices and nodes on the last. */
  private static MeshTables lopsided(MeshTables tables, Ranks ranks) {
    int last = ranks.size() - 1;
    MeshTables.Cells cells = tables.cells();
    MeshTables.Vertices vertices = tables.vertices();
    long[] tags = on(0, ranks, Arrays.stream(cells.faceTags()).asLongStream().toArray());
    return new MeshTables(
        tables.dimension(),
        tables.origin(),
        tables.faceNames(),
        new MeshTables.Cells(
            on(0, ranks, cells.roots()),
            on(0, ranks, cells.paths()),
            on(0, ranks, cells.cornerKeys()),
            Arrays.stream(tags).mapToInt(Math::toIntExact).toArray()),
        new MeshTables.Vertices(
            on(last, ranks, vertices.keys()),
            on(last, ranks, vertices.initial()),
            on(last, ranks, vertices.surface()),
            on(last, ranks, vertices.base())),
        on(last, ranks, tables.nodeKeys()),
        tables.fields().stream()
            .map(field -> on(field.location() == Location.CELL ? 0 : last, ranks, field))
            .toList());
  }

  private static Field on(int rank, Ranks ranks, Field field) {
    return new Field(
        field.name(), field.location(), field.width(), on(rank, ranks, field.values()));
  }

  private static long[] on(int rank, Ranks ranks, long[] values) {
    long[] all = ranks.gatherAll(values);
    return ranks.rank() == rank ? all : new long[0];
  }

  private static double[] on(int rank, Ranks ranks, double[] values) {
    double[] all = ranks.gatherAll(values);
    return ranks.rank() == rank ? all : new double[0];
  }
}
