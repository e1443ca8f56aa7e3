package calve.mesh;

import java.util.Arrays;
import java.util.List;

/**
 * The coarse mesh of triangles or tetrahedra that refinement starts from, or a block of it.
 *
 * @param origin the map position that coordinates count from, so that they stay small; its z is 0
 * @param coordinates {@code dimension} values a vertex, with z last
 * @param surface for each vertex, the z of the ice's top on the vertical through it
 * @param base for each vertex, the z of the ice's bottom on that vertical
 * @param cells {@code dimension + 1} vertices a cell, in either orientation
 * @param faceTags for the face opposite each corner of each cell: {@link #INTERIOR}, or an index
 *     into {@code faceNames}
 * @param faceNames for each tag, every name that it answers to; the first is the one to show
 */
public record RootMesh(
    int dimension,
    double[] origin,
    double[] coordinates,
    double[] surface,
    double[] base,
    int[] cells,
    int[] faceTags,
    List<List<String>> faceNames) {

  /** The tag of a face between two cells. */
  public static final int INTERIOR = -1;

  public int vertexCount() {
    return coordinates.length / dimension;
  }

  /** The same mesh with its tags counted in a longer list of names. */
  public RootMesh withFaceNames(List<List<String>> all) {
    int[] places = faceNames.stream().mapToInt(all::indexOf).toArray();
    int[] tags = Arrays.stream(faceTags).map(tag -> tag == INTERIOR ? tag : places[tag]).toArray();
    return new RootMesh(dimension, origin, coordinates, surface, base, cells, tags, all);
  }

  public int cellCount() {
    return cells.length / (dimension + 1);
  }
}
