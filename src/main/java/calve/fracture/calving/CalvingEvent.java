package calve.fracture.calving;

import calve.fracture.IceFront;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.List;
import org.locationtech.jts.algorithm.MinimumBoundingCircle;
import org.locationtech.jts.geom.Geometry;

/**
 * The ice that leaves the mesh at a calving. Its volumes are those of whole cells in the initial
 * shape, so that what remains and what has left add up to round-off.
 *
 * @param cells for each local cell, whether it leaves
 * @param bergs in order of falling volume, the same on every rank
 * @param crumbVolume the rest of what leaves: crumbs and debris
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
  public record Outlined(Berg berg, Geometry outline) {
    /** The berg's longest axis on the map; in 2D its extent along x. */
    public double outlineLength() {
      return berg.centroid().size() == 2
          ? outline.getEnvelopeInternal().getWidth()
          : new MinimumBoundingCircle(outline).getMaximumDiameter().getLength();
    }
  }

  public CalvingEvent {
    bergs = List.copyOf(bergs);
  }

  /**
   * Whether the ice that stays is shorter than it is thick: too little to be a shelf. Collective.
   */
  public boolean usesUp(Mesh mesh, double thickness) {
    double staying = 0;
    for (int cell = 0; cell < cells.length; cell++) {
      staying +=
          cells[cell]
              ? 0
              : Simplex.volume(
                  mesh.dimension(),
                  mesh.initial(),
                  mesh.cellVertices(),
                  cell * (mesh.dimension() + 1));
    }
    return mesh.ranks().sum(staying) <= thickness * IceFront.area(mesh);
  }

  public double volume() {
    return crumbVolume + bergs.stream().mapToDouble(outlined -> outlined.berg().volume()).sum();
  }
}
