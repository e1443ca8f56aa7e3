package calve.mesh;

/** Puts one cell after another to a {@link RefinementRule}, without allocating. */
final class RuleQuery implements RuleRefinement.Test {
  private final RefinementRule rule;
  private final int dimension;
  private final double[] corners;
  private final double[] surface;
  private final double[] base;

  RuleQuery(RefinementRule rule, int dimension) {
    this.rule = rule;
    this.dimension = dimension;
    corners = new double[(dimension + 1) * dimension];
    surface = new double[dimension + 1];
    base = new double[dimension + 1];
  }

  void setCorner(int corner, VertexTable vertices, int vertex) {
    int row = vertex * vertices.width;
    System.arraycopy(vertices.rows, row, corners, corner * dimension, dimension);
    surface[corner] = vertices.rows[row + dimension];
    base[corner] = vertices.rows[row + dimension + 1];
  }

  /** The answer for the cell whose corners were last set. */
  boolean wantsSplit() {
    return rule.wantsSplit(corners, surface, base);
  }

  @Override
  public boolean wantsSplit(Leaves leaves, int cell) {
    for (int corner = 0; corner < leaves.corners; corner++) {
      setCorner(corner, leaves.vertices, leaves.vertex(cell, corner));
    }
    return wantsSplit();
  }
}
