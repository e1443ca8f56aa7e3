package calve.mesh;

import calve.failure.BadInput;
import calve.parallel.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Makes a partitioned mesh and its fields from any slices of {@link MeshTables}. */
final class Restoration {
  private Restoration() {}

  /** Collective. */
  static MeshWithFields restore(MeshTables tables, Ranks ranks) {
    if (ranks.any(!isWellFormed(tables))) {
      throw damaged("its columns differ in length, or hold an impossible path or face tag");
    }
    // Nodal values are looked up at the end, when each rank knows its nodes.
    var packing =
        new FieldPacking(
            tables.dimension(),
            tables.fields().stream().filter(field -> field.location() != Location.NODE).toList());
    Leaves leaves = leaves(tables, packing, ranks);
    Partition.anew(ranks, leaves);
    var topology = new Topology(ranks, leaves);
    var mesh = new Mesh(ranks, tables.origin(), tables.faceNames(), leaves, topology);
    try {
      var nodes = new RowDirectory(ranks, "nodes", tables.nodeKeys(), mesh.nodes().keys());
      return new MeshWithFields(
          mesh, merge(tables.fields(), packing.unload(leaves, topology), nodes));
    } catch (BadInput e) {
      mesh.close();
      throw e;
    }
  }

  static BadInput damaged(String symptom) {
    return new BadInput(
        "The stored mesh is damaged: " + symptom + ". Use another checkpoint, or start again.");
  }

  private static List<Field> merge(List<Field> stored, List<Field> carried, RowDirectory nodes) {
    Iterator<Field> next = carried.iterator();
    var fields = new ArrayList<Field>();
    for (Field field : stored) {
      if (field.location() == Location.NODE) {
        double[] values = nodes.fetch(field.values(), field.width());
        fields.add(new Field(field.name(), Location.NODE, field.width(), values));
      } else {
        fields.add(next.next());
      }
    }
    return fields;
  }

  private static Leaves leaves(MeshTables tables, FieldPacking packing, Ranks ranks) {
    MeshTables.Cells cells = tables.cells();
    MeshTables.Vertices stored = tables.vertices();
    var vertices = new VertexTable(packing.vertexWidth, stored.keys().length);
    var leaves =
        new Leaves(tables.dimension(), vertices, packing.payloadWidth, cells.roots().length);
    for (int cell = 0; cell < cells.roots().length; cell++) {
      leaves.add(cells.roots()[cell], cells.paths()[cell]);
    }
    Arrays.setAll(leaves.cellVertices, at -> vertices.intern(cells.cornerKeys()[at]));
    System.arraycopy(cells.faceTags(), 0, leaves.faceTags, 0, leaves.faceTags.length);
    packing.writeCells(leaves.payload);

    double[] rows = new double[Math.multiplyExact(stored.keys().length, packing.vertexWidth)];
    packing.writeVertices(stored.initial(), stored.surface(), stored.base(), rows);
    double[] fetched =
        new RowDirectory(ranks, "vertices", stored.keys(), vertices.copyOfKeys())
            .fetch(rows, packing.vertexWidth);
    System.arraycopy(fetched, 0, vertices.rows, 0, fetched.length);
    return leaves;
  }

  private static boolean isWellFormed(MeshTables tables) {
    int dimension = tables.dimension();
    MeshTables.Cells cells = tables.cells();
    MeshTables.Vertices vertices = tables.vertices();
    int cellRows = tables.rows(Location.CELL);
    int vertexRows = tables.rows(Location.VERTEX);
    int tagCount = tables.faceNames().size();
    return (dimension == 2 || dimension == 3)
        && cells.paths().length == cellRows
        && cells.cornerKeys().length == cellRows * (dimension + 1)
        && cells.faceTags().length == cellRows * (dimension + 1)
        && vertices.initial().length == vertexRows * dimension
        && vertices.surface().length == vertexRows
        && vertices.base().length == vertexRows
        && Arrays.stream(cells.paths()).allMatch(path -> path >= Leaves.ROOT_PATH)
        && Arrays.stream(cells.faceTags()).allMatch(tag -> tag >= Leaves.INSIDE && tag < tagCount)
        && tables.fields().stream()
            .allMatch(f -> f.values().length == f.width() * tables.rows(f.location()));
  }
}
