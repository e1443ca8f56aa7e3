package calve.fracture.tips;

import calve.fracture.cracks.Rift;
import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import calve.parallel.Ranks;
import calve.spatial.MapPoint;
import calve.spatial.SegmentTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One end of a rift, which runs through the ice's thickness.
 *
 * @param tips from the base up; just one where the ring is wider than the ice is thick, and none if
 *     the end lies near the ice's edge or the rift is too short for its cells
 * @param middle of its last broken cells
 * @param cellSize of the largest of those
 */
public record RiftFront(List<Tip> tips, MapPoint middle, double cellSize, double thickness) {
  /**
   * A ring's radius is this many cells. It shrinks to fit the ice, and a share of the rift's
   * length, but no further than to the least share of itself.
   */
  private static final double CELLS = 12;

  private static final double LEAST = 0.35;
  private static final double OF_LENGTH = 0.6;

  private static final int MOST_TIPS = 5;

  /**
   * In cells: nearer to the ice's edge, a tip's ring is cut, and at half of that it has no load.
   */
  public static final double CLEARANCE = LEAST * CELLS;

  /** The first end, and the last. Collective. */
  public static List<RiftFront> of(Rift rift, Mesh mesh, double[] damage, double radius) {
    List<MapPoint> course =
        new ArrayList<>(
            rift.course().stream()
                .map(
                    point ->
                        new MapPoint(point.x() - mesh.origin()[0], point.y() - mesh.origin()[1]))
                .toList());
    RiftFront first = at(course, rift.length(), mesh, damage, radius);
    Collections.reverse(course);
    return List.of(first, at(course, rift.length(), mesh, damage, radius));
  }

  private static RiftFront at(
      List<MapPoint> course, double length, Mesh mesh, double[] damage, double usual) {
    MapPoint end = course.get(0);
    double[] found = survey(end, mesh, damage);
    double size = found[0];
    double surface = found[1];
    double thickness = surface + found[2];
    double toEdge = IceEdge.nearest(mesh, tag -> true, end).distance(end);
    double wanted = Math.max(usual, CELLS * size);
    double radius =
        Math.min(Math.min(wanted, OF_LENGTH * length), Math.max(LEAST * wanted, toEdge));
    if (toEdge < CLEARANCE / 2 * size || !(size > 0) || radius < LEAST * wanted) {
      return new RiftFront(List.of(), end, size, thickness);
    }
    SegmentTree line = SegmentTree.along(course);
    List<Vector3D> band =
        IntStream.range(0, mesh.vertices().owned())
            .filter(vertex -> damage[vertex] >= Rift.PARTED)
            .mapToObj(
                vertex ->
                    new Vector3D(
                        mesh.initial()[3 * vertex] - end.x(),
                        mesh.initial()[3 * vertex + 1] - end.y(),
                        0))
            .filter(
                point ->
                    point.getNorm() < radius
                        && line.distance(end.x() + point.getX(), end.y() + point.getY()) < 2 * size)
            .toList();
    Vector3D ahead = axis(band, mesh.ranks());
    List<Vector3D> last = band.stream().filter(point -> point.getNorm() < 2.5 * size).toList();
    Vector3D middle = mean(last, mesh.ranks());
    double reach =
        mesh.ranks()
            .max(
                last.stream()
                    .mapToDouble(point -> point.subtract(middle).dotProduct(ahead))
                    .max()
                    .orElse(0));
    int count = (int) Math.max(1, Math.min(MOST_TIPS, 2 * thickness / radius));
    Tip tip =
        new Tip(
            new Vector3D(end.x(), end.y(), 0).add(middle).add(reach, ahead),
            ahead,
            Vector3D.PLUS_K.crossProduct(ahead),
            radius,
            0,
            radius > thickness / 2);
    double halfWidth = count == 1 ? Double.POSITIVE_INFINITY : thickness / count / 2;
    return new RiftFront(
        IntStream.range(0, count)
            .mapToObj(i -> tip.at(surface - thickness * (count - i - 0.5) / count, halfWidth))
            .toList(),
        new MapPoint(end.x() + middle.getX(), end.y() + middle.getY()),
        size,
        thickness);
  }

  /** The main axis of points on all ranks, as a unit vector from their mean towards the origin. */
  private static Vector3D axis(List<Vector3D> points, Ranks ranks) {
    Vector3D mean = mean(points, ranks);
    Vector3D moments =
        mean(
            points.stream()
                .map(point -> point.subtract(mean))
                .map(
                    to ->
                        new Vector3D(
                            to.getX() * to.getX() - to.getY() * to.getY(),
                            2 * to.getX() * to.getY(),
                            0))
                .toList(),
            ranks);
    Vector3D axis = new Vector3D(moments.getAlpha() / 2, 0);
    return axis.dotProduct(mean) < 0 ? axis : axis.negate();
  }

  /** Of points on all ranks. */
  static Vector3D mean(List<Vector3D> points, Ranks ranks) {
    Vector3D sum = points.stream().reduce(Vector3D.ZERO, Vector3D::add);
    double[] sums = ranks.sum(new double[] {sum.getX(), sum.getY(), sum.getZ(), points.size()});
    return new Vector3D(sums[0], sums[1], sums[2]).scalarMultiply(1 / sums[3]);
  }

  /** Around an end, the greatest of: a cell's size, the surface's z, and minus the base's. */
  private static double[] survey(MapPoint end, Mesh mesh, double[] damage) {
    double[] found = {0, -Double.MAX_VALUE, -Double.MAX_VALUE};
    CellShape shape = new CellShape(mesh);

    for (int at = 0; at < mesh.cellVertices().length; at++) {
      int vertex = mesh.cellVertices()[at];
      if (damage[vertex] < Rift.PARTED) {
        continue;
      }
      double size = CellShape.size(shape.corners(at / 4), 3);
      if (Math.hypot(mesh.initial()[3 * vertex] - end.x(), mesh.initial()[3 * vertex + 1] - end.y())
          < 2 * size) {
        found[0] = Math.max(found[0], size);
        found[1] = Math.max(found[1], mesh.surface()[vertex]);
        found[2] = Math.max(found[2], -mesh.base()[vertex]);
      }
    }
    return mesh.ranks().max(found);
  }
}
