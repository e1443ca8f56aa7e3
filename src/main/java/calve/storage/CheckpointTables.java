package calve.storage;

import calve.hdf5.Dataset;
import calve.hdf5.ParallelReader;
import calve.mesh.Field;
import calve.mesh.MeshTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The names and shapes under which a mesh and its fields lie in a checkpoint. */
final class CheckpointTables {
  private static final String CELL_ROOTS = "cells/root";
  private static final String VERTEX_KEYS = "vertices/key";
  private static final String CELL_PATHS = "cells/path";
  private static final String CELL_CORNERS = "cells/corners";
  private static final String CELL_FACE_TAGS = "cells/face_tags";
  private static final String VERTEX_INITIAL = "vertices/initial";
  private static final String VERTEX_SURFACE = "vertices/surface";
  private static final String VERTEX_BASE = "vertices/base";
  private static final String NODE_KEYS = "nodes/key";

  private CheckpointTables() {}

  static Manifest.FieldEntry entry(Field field) {
    String location = field.location().name().toLowerCase(Locale.ROOT);
    String table = "fields/" + location + "/" + field.name();
    return new Manifest.FieldEntry(field.name(), location, field.width(), table);
  }

  static List<Dataset> of(MeshTables mesh) {
    MeshTables.Cells cells = mesh.cells();
    MeshTables.Vertices vertices = mesh.vertices();
    int corners = mesh.dimension() + 1;
    long[] faceTags = Arrays.stream(cells.faceTags()).asLongStream().toArray();
    List<Dataset> tables =
        new ArrayList<>(
            List.of(
                new Dataset.Integers(CELL_ROOTS, 1, cells.roots()),
                new Dataset.Integers(CELL_PATHS, 1, cells.paths()),
                new Dataset.Integers(CELL_CORNERS, corners, cells.cornerKeys()),
                new Dataset.Integers(CELL_FACE_TAGS, corners, faceTags),
                new Dataset.Integers(VERTEX_KEYS, 1, vertices.keys()),
                new Dataset.Reals(VERTEX_INITIAL, mesh.dimension(), vertices.initial()),
                new Dataset.Reals(VERTEX_SURFACE, 1, vertices.surface()),
                new Dataset.Reals(VERTEX_BASE, 1, vertices.base()),
                new Dataset.Integers(NODE_KEYS, 1, mesh.nodeKeys())));
    for (Field field : mesh.fields()) {
      tables.add(new Dataset.Reals(entry(field).table(), field.width(), field.values()));
    }
    return tables;
  }

  /** Collective: this rank's even share of each table. */
  static MeshTables read(ParallelReader file, Manifest manifest) {
    MeshTables.Cells cells =
        new MeshTables.Cells(
            file.integers(CELL_ROOTS).values(),
            file.integers(CELL_PATHS).values(),
            file.integers(CELL_CORNERS).values(),
            Arrays.stream(file.integers(CELL_FACE_TAGS).values())
                .mapToInt(Math::toIntExact)
                .toArray());
    MeshTables.Vertices vertices =
        new MeshTables.Vertices(
            file.integers(VERTEX_KEYS).values(),
            file.reals(VERTEX_INITIAL).values(),
            file.reals(VERTEX_SURFACE).values(),
            file.reals(VERTEX_BASE).values());
    long[] nodeKeys = file.integers(NODE_KEYS).values();
    List<Field> fields = new ArrayList<>();
    for (Manifest.FieldEntry entry : manifest.fields()) {
      double[] values = file.reals(entry.table()).values();
      fields.add(new Field(entry.name(), entry.where(), entry.width(), values));
    }
    return new MeshTables(
        manifest.dimension(),
        manifest.origin(),
        manifest.faceNames(),
        cells,
        vertices,
        nodeKeys,
        fields);
  }
}
