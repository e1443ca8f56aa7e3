package calve.mesh;

/**
 * Passes the fields in two siblings' payloads to their parent: {@code NODE} fields keep their
 * values at the parent's nodes, and {@code CELL} fields are merged as the caller says.
 */
final class FieldMerger {
  private final FieldPacking packing;
  private final CellMerge merge;
  private final int[][] nodeEnds;

  /** The two children's corners in the parent's, by the two corners of the bisected edge. */
  private final double[][][][] corners;

  private final double[][][] childValues;
  private final double[][] parentValues;

  FieldMerger(int dimension, FieldPacking packing, CellMerge merge) {
    this.packing = packing;
    this.merge = merge;
    nodeEnds = Simplex.nodeEnds(dimension);
    corners = new double[dimension + 1][dimension + 1][][];
    for (int[] edge : Simplex.edges(dimension)) {
      corners[edge[0]][edge[1]] =
          new double[][] {
            Simplex.half(dimension, edge[0], edge[1]), Simplex.half(dimension, edge[1], edge[0])
          };
    }
    parentValues = packing.scratch();
    childValues =
        packing.items.stream()
            .map(item -> new double[2][item.field().width()])
            .toArray(double[][][]::new);
  }

  /** Overwrites the row of {@code cell}, the child at the bisected edge's corner {@code first}. */
  void join(double[] payload, int cell, int sibling, int first, int second) {
    for (int i = 0; i < packing.items.size(); i++) {
      Field field = packing.items.get(i).field();
      int width = field.width();
      int here = cell * packing.payloadWidth + packing.items.get(i).first();
      int there = sibling * packing.payloadWidth + packing.items.get(i).first();
      if (field.location() == Location.NODE) {
        // Descending, so that the midpoint's value moves to its edge before it is overwritten.
        for (int node = nodeEnds.length - 1; node >= 0; node--) {
          int[] ends = nodeEnds[node];
          if (ends[0] == first && ends[1] == second) {
            System.arraycopy(payload, here + second * width, payload, here + node * width, width);
          } else if (ends[0] == second || ends[1] == second) {
            System.arraycopy(payload, there + node * width, payload, here + node * width, width);
          }
        }
      } else if (field.location() == Location.CELL) {
        System.arraycopy(payload, here, childValues[i][0], 0, width);
        System.arraycopy(payload, there, childValues[i][1], 0, width);
        merge.toParent(field, childValues[i], corners[first][second], parentValues[i]);
        System.arraycopy(parentValues[i], 0, payload, here, width);
      }
    }
  }
}
