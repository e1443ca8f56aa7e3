package calve.fem;

import calve.mesh.Location;

/**
 * The declaration of one part of a run's state. Checkpoints store it under its name.
 *
 * @param width the number of values at each vertex, node or quadrature point
 * @param isOptional whether a checkpoint may lack it, because a resumed run may switch its physics
 *     on. It then starts as zeros.
 */
public record Variable(String name, Kind kind, int width, boolean isOptional) {
  public Variable(String name, Kind kind, int width) {
    this(name, kind, width, false);
  }

  public Variable optional() {
    return new Variable(name, kind, width, true);
  }

  /** Where the values are, and how the children of a cell get theirs. */
  public enum Kind {
    /** A linear field. */
    VERTEX(Location.VERTEX),
    /** A quadratic field. */
    NODE(Location.NODE),
    /** At quadrature points; children take the linear fit through their parent's. */
    SMOOTH_AT_POINTS(Location.CELL),
    /** At quadrature points; children take the nearest of their parent's. */
    ROUGH_AT_POINTS(Location.CELL);

    private final Location location;

    Kind(Location location) {
      this.location = location;
    }

    public Location location() {
      return location;
    }
  }
}
