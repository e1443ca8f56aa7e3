package calve.mesh;

import java.util.Arrays;
import java.util.List;

/**
 * One rank's slices of three flat tables, of cells, vertices and nodes, that hold a mesh and its
 * fields. Each cell, vertex and node is one row on one rank. What a row holds does not depend on
 * the partition, and the order of rows means nothing.
 *
 * @param fields each with its values for the rows of the table that its location names
 * @see Mesh#restore
 */
public record MeshTables(
    int dimension,
    double[] origin,
    List<List<String>> faceNames,
    Cells cells,
    Vertices vertices,
    long[] nodeKeys,
    List<Field> fields) {

  /** Rows of cells. Corner keys and face tags have {@code dimension + 1} entries a row. */
  public record Cells(long[] roots, long[] paths, long[] cornerKeys, int[] faceTags) {}

  /** Rows of vertices. The initial coordinates have {@code dimension} entries a row. */
  public record Vertices(long[] keys, double[] initial, double[] surface, double[] base) {}

  /** The rows that this rank owns. They are copies. */
  public static MeshTables of(Mesh mesh, List<Field> fields) {
    mesh.requireFit(fields);
    long[] keys = mesh.vertices().keys();
    long[] cornerKeys = Arrays.stream(mesh.cellVertices()).mapToLong(v -> keys[v]).toArray();
    int owned = mesh.vertices().owned();
    return new MeshTables(
        mesh.dimension(),
        mesh.origin(),
        mesh.faceNames(),
        new Cells(mesh.roots().clone(), mesh.paths().clone(), cornerKeys, mesh.faceTags().clone()),
        new Vertices(
            Arrays.copyOf(keys, owned),
            Arrays.copyOf(mesh.initial(), owned * mesh.dimension()),
            Arrays.copyOf(mesh.surface(), owned),
            Arrays.copyOf(mesh.base(), owned)),
        Arrays.copyOf(mesh.nodes().keys(), mesh.nodes().owned()),
        fields.stream().map(field -> ownedPart(mesh, field)).toList());
  }

  /** The number of rows in this rank's slice of a table. */
  public int rows(Location location) {
    return switch (location) {
      case CELL -> cells.roots().length;
      case VERTEX -> vertices.keys().length;
      case NODE -> nodeKeys.length;
    };
  }

  private static Field ownedPart(Mesh mesh, Field field) {
    int rows =
        switch (field.location()) {
          case CELL -> mesh.cellCount();
          case VERTEX -> mesh.vertices().owned();
          case NODE -> mesh.nodes().owned();
        };
    double[] values = Arrays.copyOf(field.values(), rows * field.width());
    return new Field(field.name(), field.location(), field.width(), values);
  }
}
