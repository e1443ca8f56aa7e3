package calve.mesh;

import java.util.Optional;

/**
 * A root mesh: whole if it is small, and else in blocks.
 *
 * @param survey what every rank holds: the whole mesh, or else the blocks' survey
 */
public record RootMeshSource(RootMesh survey, Optional<RootBlocks> blocks) {
  public static RootMeshSource of(RootMesh whole) {
    return new RootMeshSource(whole, Optional.empty());
  }

  public static RootMeshSource of(RootBlocks blocks) {
    return new RootMeshSource(blocks.survey(), Optional.of(blocks));
  }

  /** Exact for a whole mesh. */
  public double cellCount() {
    return blocks.isPresent() ? blocks.get().cellCount() : survey.cellCount();
  }

  /** One rank's share of the cells. */
  Leaves slice(int rank, int size) {
    long total = blocks.isPresent() ? blocks.get().count() : survey.cellCount();
    int first = (int) (total * rank / size);
    int end = (int) (total * (rank + 1) / size);
    int dimension = survey.dimension();
    int expected = (int) (cellCount() * (end - first) / (double) total);
    var vertices = new VertexTable(VertexTable.geometryWidth(dimension), expected / 4);
    var leaves = new Leaves(dimension, vertices, 0, expected);
    if (blocks.isEmpty()) {
      leaves.addRoots(survey, first, end, 0, vertex -> vertex);
      return leaves;
    }
    for (int index = first; index < end; index++) {
      RootBlock block = blocks.get().block(index);
      long firstRoot = (long) index << Integer.SIZE;
      leaves.addRoots(
          block.cells(),
          0,
          block.cells().cellCount(),
          firstRoot,
          vertex -> block.vertexKeys()[vertex]);
    }
    return leaves;
  }
}
