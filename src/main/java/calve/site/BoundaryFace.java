package calve.site;

import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import java.util.ArrayList;
import java.util.List;

/**
 * One boundary face of the coarse mesh.
 *
 * @param areaX with areaY and areaZ, the outward normal times the face's area
 * @param x with y and z, the face's centre in map coordinates; y is 0 in 2D
 * @param thickness of the ice on the vertical through that centre
 */
public record BoundaryFace(
    int tag,
    double areaX,
    double areaY,
    double areaZ,
    double x,
    double y,
    double z,
    double thickness) {

  public static List<BoundaryFace> allOf(RootMesh root) {
    List<BoundaryFace> faces = new ArrayList<>();
    for (int face = 0; face < root.faceTags().length; face++) {
      if (root.faceTags()[face] != RootMesh.INTERIOR) {
        faces.add(of(root, face));
      }
    }
    return faces;
  }

  public double area() {
    return Math.sqrt(areaX * areaX + areaY * areaY + areaZ * areaZ);
  }

  /** Whether it is part of a side of the ice, and not of its top or bottom. */
  public boolean isSteep() {
    return Math.abs(areaZ) < Faces.STEEP * area();
  }

  public boolean isUnderside() {
    return areaZ < 0 && !isSteep();
  }

  private static BoundaryFace of(RootMesh root, int face) {
    int dimension = root.dimension();
    double[] area = new double[3];
    Faces.areaVector(dimension, root.coordinates(), root.cells(), face, area);
    double[] centre = root.origin().clone();
    double thickness = 0;
    for (int i = 1; i <= dimension; i++) {
      int vertex = Faces.vertex(root.cells(), dimension + 1, face, i);
      thickness += (root.surface()[vertex] - root.base()[vertex]) / dimension;
      for (int axis = 0; axis < dimension; axis++) {
        centre[axis] += root.coordinates()[vertex * dimension + axis] / dimension;
      }
    }
    double y = dimension == 3 ? centre[1] : 0;
    int tag = root.faceTags()[face];
    return new BoundaryFace(
        tag, area[0], area[1], area[2], centre[0], y, centre[dimension - 1], thickness);
  }
}
