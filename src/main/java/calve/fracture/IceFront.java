package calve.fracture;

import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.mesh.query.Faces;
import calve.spatial.MapPoint;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.LineSegment;

/** The faces named "front" of a distributed mesh, as calving has left them. */
public final class IceFront {
  private IceFront() {}

  /**
   * The front's mean position on the map; y is 0 in 2D. Each face counts with its area as seen from
   * the sea, so that a ragged front lies where a plane one with as much ice behind it would. Empty
   * if there is no front. Collective.
   *
   * @param coordinates the local vertices' initial or current coordinates
   */
  public static Optional<MapPoint> meanPosition(Mesh mesh, double[] coordinates) {
    int dimension = mesh.dimension();
    // For each of three weights (the area vector's x and y, and the area), its sum and moments.
    double[] sums = new double[9];
    double[] weights = new double[3];
    for (int face : faces(mesh.faceTags(), Faces.frontTags(mesh.faceNames()))) {
      Faces.movedAreaVector(mesh, coordinates, face, weights);
      weights[2] = Math.hypot(weights[0], weights[1]);
      for (int i = 1; i <= dimension; i++) {
        int at = dimension * Faces.vertex(mesh.cellVertices(), dimension + 1, face, i);
        for (int w = 0; w < 3; w++) {
          sums[3 * w] += weights[w];
          sums[3 * w + 1] += weights[w] * coordinates[at];
          sums[3 * w + 2] += dimension == 3 ? weights[w] * coordinates[at + 1] : 0;
        }
      }
    }
    mesh.ranks().sum(sums);
    if (sums[6] == 0) {
      return Optional.empty();
    }
    // A front that runs all around the ice looks no way more than another.
    boolean looksOneWay = Math.hypot(sums[0], sums[3]) > 0.01 * sums[6];
    double[] mean = new double[3];
    for (int i = 0; i < 3; i++) {
      mean[i] = looksOneWay ? sums[0] * sums[i] + sums[3] * sums[3 + i] : sums[6 + i];
    }
    double y = dimension == 3 ? mesh.origin()[1] + mean[2] / mean[0] : 0;
    return Optional.of(new MapPoint(mesh.origin()[0] + mean[1] / mean[0], y));
  }

  /** The front's area in the initial shape, without its ledges; a height in 2D. Collective. */
  public static double area(Mesh mesh) {
    double[] vector = new double[3];
    double area = 0;
    for (int face : faces(mesh.faceTags(), Faces.frontTags(mesh.faceNames()))) {
      Faces.areaVector(mesh.dimension(), mesh.initial(), mesh.cellVertices(), face, vector);
      area += Math.hypot(vector[0], vector[1]);
    }
    return mesh.ranks().sum(area);
  }

  /**
   * The front's mean horizontal normal, as a unit vector; x if it looks no way more than another.
   */
  public static MapPoint direction(RootMesh root) {
    double[] vector = new double[3];
    double x = 0;
    double y = 0;
    double area = 0;
    for (int face : faces(root.faceTags(), Faces.frontTags(root.faceNames()))) {
      Faces.areaVector(root.dimension(), root.coordinates(), root.cells(), face, vector);
      x += vector[0];
      y += vector[1];
      area += Math.hypot(Math.hypot(vector[0], vector[1]), vector[2]);
    }
    double net = Math.hypot(x, y);
    return net > 0.01 * area ? new MapPoint(x / net, y / net) : new MapPoint(1, 0);
  }

  /** The edges of the whole front, seen from above. Collective. */
  public static Set<LineSegment> edges(Mesh mesh) {
    boolean[] isFront = Faces.frontTags(mesh.faceNames());
    DoubleArrayList ends = new DoubleArrayList();
    for (LineSegment edge :
        edges(mesh.dimension(), mesh.initial(), mesh.cellVertices(), mesh.faceTags(), isFront)) {
      ends.addElements(ends.size(), new double[] {edge.p0.x, edge.p0.y, edge.p1.x, edge.p1.y});
    }
    double[] all = mesh.ranks().gatherAll(ends.toDoubleArray());
    Set<LineSegment> edges = new LinkedHashSet<>();
    for (int at = 0; at < all.length; at += 4) {
      edges.add(new LineSegment(all[at], all[at + 1], all[at + 2], all[at + 3]));
    }
    return edges;
  }

  /** The edges of the given cells' front faces, seen from above. */
  public static Set<LineSegment> edges(
      int dimension, double[] coordinates, int[] cells, int[] tags, boolean[] isFront) {
    Set<LineSegment> edges = new LinkedHashSet<>();
    for (int face : faces(tags, isFront)) {
      for (int i = 1; i < dimension; i++) {
        for (int j = i + 1; j <= dimension; j++) {
          int a = dimension * Faces.vertex(cells, dimension + 1, face, i);
          int b = dimension * Faces.vertex(cells, dimension + 1, face, j);
          LineSegment edge =
              dimension == 2
                  ? new LineSegment(coordinates[a], 0, coordinates[b], 0)
                  : new LineSegment(
                      coordinates[a], coordinates[a + 1], coordinates[b], coordinates[b + 1]);
          edge.normalize();
          edges.add(edge);
        }
      }
    }
    return edges;
  }

  private static int[] faces(int[] tags, boolean[] isFront) {
    IntArrayList faces = new IntArrayList();
    for (int face = 0; face < tags.length; face++) {
      if (tags[face] >= 0 && isFront[tags[face]]) {
        faces.add(face);
      }
    }
    return faces.toIntArray();
  }
}
