package calve.mesh;

/** Says which cells are still too large. The answer must depend on the arguments alone. */
@FunctionalInterface
public interface RefinementRule {
  /** Leaves the root mesh as it is. */
  RefinementRule NONE = (corners, surface, base) -> false;

  /**
   * Whether to bisect one cell. The arrays are reused between calls.
   *
   * @param corners initial coordinates relative to the mesh's origin, {@code dimension} a corner
   * @param surface height of the ice's top above each corner
   * @param base height of the ice's bottom below each corner
   */
  boolean wantsSplit(double[] corners, double[] surface, double[] base);
}
