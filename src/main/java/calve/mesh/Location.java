package calve.mesh;

/** Where the values of a {@link Field} sit. */
public enum Location {
  /** At the corners of cells: a linear field. */
  VERTEX,
  /** At corners and the middles of edges: a quadratic field. */
  NODE,
  /** Within cells, as at their quadrature points. */
  CELL
}
