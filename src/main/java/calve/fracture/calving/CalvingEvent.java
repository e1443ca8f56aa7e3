package calve.fracture.calving;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/**
 * The ice that leaves the mesh at a calving. Its volumes are those of whole cells in the initial
 * shape, so that what remains and what has left add up to round-off.
 *
 * @param cells for each local cell, whether it leaves
 * @param bergs in order of falling volume, the same on every rank
 * @param crumbVolume the rest of what leaves
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record CalvingEvent(boolean[] cells, List<Outlined> bergs, double crumbVolume) {
  /** The names of the faces that a departure lays open. */
  public static final List<String> NEW_FACES = List.of("front");

  /**
   * A berg, with the volume of its cells.
   *
   * @param outline a polygon or several, in map coordinates and the initial shape: the berg seen
   *     from above, or in 2D its section in (x, z). Outer rings run anticlockwise, as in GeoJSON.
   */
  public record Outlined(Berg berg, Geometry outline) {}

  public CalvingEvent {
    bergs = List.copyOf(bergs);
  }

  public double volume() {
    return crumbVolume + bergs.stream().mapToDouble(outlined -> outlined.berg().volume()).sum();
  }
}
