package calve.fracture.tips;

import calve.mesh.Mesh;
import calve.mesh.query.Faces;
import calve.spatial.MapPoint;
import java.util.Comparator;
import java.util.function.IntPredicate;

/** The nearest point of the ice's steep faces, seen from above. */
public final class IceEdge {
  private IceEdge() {}

  /** Among the faces of the chosen tags; infinitely far if there are none. Collective. */
  public static MapPoint nearest(Mesh mesh, IntPredicate tags, MapPoint from) {
    MapPoint nearest = new MapPoint(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    double[] area = new double[3];
    Comparator<MapPoint> order =
        Comparator.comparingDouble(from::distance)
            .thenComparingDouble(MapPoint::x)
            .thenComparingDouble(MapPoint::y);
    for (int face = 0; face < mesh.faceTags().length; face++) {
      if (mesh.faceTags()[face] >= 0 && tags.test(mesh.faceTags()[face])) {
        Faces.areaVector(3, mesh.initial(), mesh.cellVertices(), face, area);
        for (int i = 1; i <= 3 && Math.abs(area[2]) < Math.hypot(area[0], area[1]); i++) {
          int at = 3 * Faces.vertex(mesh.cellVertices(), 4, face, i);
          MapPoint point = new MapPoint(mesh.initial()[at], mesh.initial()[at + 1]);
          nearest = order.compare(point, nearest) < 0 ? point : nearest;
        }
      }
    }
    double distance = mesh.ranks().min(nearest.distance(from));
    double x =
        mesh.ranks()
            .min(nearest.distance(from) == distance ? nearest.x() : Double.POSITIVE_INFINITY);
    return new MapPoint(
        x,
        mesh.ranks()
            .min(
                nearest.distance(from) == distance && nearest.x() == x
                    ? nearest.y()
                    : Double.POSITIVE_INFINITY));
  }
}
