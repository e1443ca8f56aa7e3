package calve.fracture.calving;

import java.util.List;

/**
 * A piece that has left the parent, with the broken ice nearest to it, in the initial shape.
 *
 * @param volume an area in 2D
 * @param length its volume over the ice's thickness and, in 3D, over its width
 * @param width its extent along the front that it came from, or along y if it has no part of the
 *     front; 1 in 2D
 * @param centroid in map coordinates, z last
 */
public record Berg(double volume, double length, double width, List<Double> centroid) {
  public Berg {
    centroid = List.copyOf(centroid);
  }
}
