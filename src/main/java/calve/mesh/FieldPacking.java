package calve.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Where fields are stored while leaves are bisected and moved: a {@code VERTEX} field in the vertex
 * table, a {@code CELL} field in the payload, and a {@code NODE} field in the payload of every cell
 * that has the node.
 */
final class FieldPacking {
  /** A field and its first column in the vertex table or the payload. */
  record Item(Field field, int first) {}

  final List<Item> items = new ArrayList<>();
  final int vertexWidth;
  final int payloadWidth;
  private final int dimension;
  private final int nodesPerCell;

  FieldPacking(int dimension, List<Field> fields) {
    this.dimension = dimension;
    nodesPerCell = Simplex.nodeCount(dimension);
    int vertexColumn = VertexTable.geometryWidth(dimension);
    int payloadColumn = Leaves.MARK + 1;
    for (Field field : fields) {
      if (field.location() == Location.VERTEX) {
        items.add(new Item(field, vertexColumn));
        vertexColumn += field.width();
      } else {
        items.add(new Item(field, payloadColumn));
        payloadColumn += field.width() * (field.location() == Location.NODE ? nodesPerCell : 1);
      }
    }
    vertexWidth = vertexColumn;
    payloadWidth = payloadColumn;
  }

  /** The mesh's cells, in its order, loaded with the fields and each one's {@link Leaves#mark}. */
  Leaves load(Mesh mesh, IntToDoubleFunction marks) {
    var vertices = new VertexTable(vertexWidth, mesh.vertices().size());
    for (long key : mesh.vertices().keys()) {
      vertices.intern(key);
    }
    // The spare room saves a small refinement from copying the whole payload.
    int capacity = mesh.cellCount() + mesh.cellCount() / 8;
    var leaves = new Leaves(dimension, vertices, payloadWidth, capacity);
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      leaves.add(mesh.roots()[cell], mesh.paths()[cell]);
      leaves.payload[cell * payloadWidth + Leaves.MARK] = marks.applyAsDouble(cell);
    }
    System.arraycopy(mesh.cellVertices(), 0, leaves.cellVertices, 0, mesh.cellVertices().length);
    System.arraycopy(mesh.faceTags(), 0, leaves.faceTags, 0, mesh.faceTags().length);
    writeVertices(mesh.initial(), mesh.surface(), mesh.base(), vertices.rows);
    writeCells(leaves.payload);
    for (Item item : items) {
      if (item.field().location() == Location.NODE) {
        writeNodes(item, mesh.cellNodes(), leaves.payload);
      }
    }
    return leaves;
  }

  /** Fills the rows of a vertex table with the geometry and the {@code VERTEX} fields. */
  void writeVertices(double[] initial, double[] surface, double[] base, double[] rows) {
    ColumnRange.initial(vertexWidth, dimension).write(initial, rows);
    ColumnRange.surface(vertexWidth, dimension).write(surface, rows);
    ColumnRange.base(vertexWidth, dimension).write(base, rows);
    write(Location.VERTEX, rows);
  }

  /** Fills a payload with the {@code CELL} fields. */
  void writeCells(double[] payload) {
    write(Location.CELL, payload);
  }

  /** The fields on the mesh that the leaves have become. Collective. */
  List<Field> unload(Leaves leaves, Topology topology) {
    var fields = new ArrayList<Field>();
    for (Item item : items) {
      Field field = item.field();
      double[] values =
          switch (field.location()) {
            case VERTEX -> columns(item).read(leaves.vertices.rows, topology.vertexSources);
            case CELL -> columns(item).read(leaves.payload, topology.cellSources);
            case NODE -> readNodes(item, leaves.payload, topology);
          };
      fields.add(new Field(field.name(), field.location(), field.width(), values));
    }
    return fields;
  }

  /** Room for one cell's or point's values of each item. */
  double[][] scratch() {
    return items.stream().map(item -> new double[item.field().width()]).toArray(double[][]::new);
  }

  private void write(Location location, double[] table) {
    for (Item item : items) {
      if (item.field().location() == location) {
        columns(item).write(item.field().values(), table);
      }
    }
  }

  private ColumnRange columns(Item item) {
    int rowWidth = item.field().location() == Location.VERTEX ? vertexWidth : payloadWidth;
    return new ColumnRange(rowWidth, item.first(), item.field().width());
  }

  private void writeNodes(Item item, int[] cellNodes, double[] payload) {
    int width = item.field().width();
    double[] values = item.field().values();
    for (int at = 0; at < cellNodes.length; at++) {
      int to = at / nodesPerCell * payloadWidth + item.first() + at % nodesPerCell * width;
      System.arraycopy(values, cellNodes[at] * width, payload, to, width);
    }
  }

  private double[] readNodes(Item item, double[] payload, Topology topology) {
    int width = item.field().width();
    double[] values = new double[topology.nodes.size() * width];
    for (int at = 0; at < topology.cellNodes.length; at++) {
      int leaf = topology.cellSources[at / nodesPerCell];
      int from = leaf * payloadWidth + item.first() + at % nodesPerCell * width;
      System.arraycopy(payload, from, values, topology.cellNodes[at] * width, width);
    }
    // Two cells may have rounded a new node's value differently.
    topology.nodes.halo().update(values, width);
    return values;
  }
}
