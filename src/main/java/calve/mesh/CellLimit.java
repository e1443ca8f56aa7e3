package calve.mesh;

import calve.text.Format;

/**
 * The most cells that refinement may make on all ranks together.
 *
 * @param refusal what the user is told of a mesh that needs more
 */
public record CellLimit(long cells, String refusal) {
  /** The job's own. */
  public static CellLimit ofJob(long maxCells) {
    return new CellLimit(
        maxCells,
        Format.format(
            "Refining the mesh needs more than mesh.max_cells = %d cells. Raise mesh.crack_size, or"
                + " raise mesh.max_cells if there is memory for more.",
            maxCells));
  }
}
