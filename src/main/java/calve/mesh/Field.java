package calve.mesh;

/**
 * Named values on this rank's part of a mesh.
 *
 * @param values {@code width} values for each vertex, node or cell; ghosts are included and current
 */
public record Field(String name, Location location, int width, double[] values) {}
