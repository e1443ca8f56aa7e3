package calve.mesh;

/** Evaluates a {@link RefinementRule} on one cell after another, without allocating. */
final class RuleQuery {
  private final GuidedRule rule;
  private final int guideColumn;
  private final int dimension;
  private final double[] corners;
  private final double[] surface;
  private final double[] base;
  private final double[] guides;

  RuleQuery(RefinementRule rule, int dimension) {
    this((corners, surface, base, unused) -> rule.wantsSplit(corners, surface, base), dimension, 0);
  }

  /** The guide is in that column of the vertex table. */
  RuleQuery(GuidedRule rule, int dimension, int guideColumn) {
    this.guideColumn = guideColumn;
    guides = new double[dimension + 1];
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
    guides[corner] = vertices.rows[row + guideColumn];
  }

  /** The answer for the cell whose corners were last set. */
  boolean wantsSplit() {
    double least = Double.POSITIVE_INFINITY;
    for (double guide : guides) {
      least = Math.min(least, guide);
    }
    return rule.wantsSplit(corners, surface, base, least);
  }

  boolean wantsSplit(Leaves leaves, int cell) {
    for (int corner = 0; corner < leaves.corners; corner++) {
      setCorner(corner, leaves.vertices, leaves.vertex(cell, corner));
    }
    return wantsSplit();
  }
}
