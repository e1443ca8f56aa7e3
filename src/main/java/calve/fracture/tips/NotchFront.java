package calve.fracture.tips;

import calve.fem.DegradationField;
import calve.fracture.Depths;
import calve.fracture.cracks.PointChain;
import calve.fracture.notches.PlacedNotch;
import calve.material.Tensors;
import calve.mesh.Mesh;
import calve.mesh.query.CellShape;
import calve.mesh.query.ConnectedComponents;
import calve.parallel.Ranks;
import calve.spatial.IceSide;
import calve.spatial.MapPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.linearref.LengthIndexedLine;

/**
 * Follows the front of the crack that grows from a notch, at a few places along it. All is
 * collective.
 */
public final class NotchFront {
  private static final int MOST_TIPS = 9;

  /** Every rank traces the mouth, so it is drawn with at most about this many cells along it. */
  private static final int MOST_CELLS = 500;

  /** Where a crack has parted, g is below this. */
  private static final double PARTED = 0.05;

  /**
   * A ring's radius is at most this share of the crack's depth, and at least the second of the
   * usual one.
   */
  private static final double OF_DEPTH = 0.6;

  private static final double LEAST = 0.5;

  /** A place on the notch's mouth, and the unit vector along it. */
  private record Station(Vector3D place, Vector3D along, double halfWidth) {}

  /** A vertex on the mouth, and the size of a cell there. */
  private record MouthPoint(double x, double y, double size) {
    /** On a grid of this spacing, if the cells are finer. */
    MouthPoint atLeast(double spacing) {
      return size >= spacing
          ? this
          : new MouthPoint(
              Math.rint(x / spacing) * spacing, Math.rint(y / spacing) * spacing, spacing);
    }
  }

  private final List<Station> stations = new ArrayList<>();
  private final IceSide side;
  private final double radius;

  /** {@code radius} is the usual one of a ring. */
  public NotchFront(PlacedNotch notch, Mesh mesh, double radius) {
    this.radius = radius;
    side = notch.side();
    List<MapPoint> mouth = notch.isThrough() ? List.of() : mouth(notch, mesh);
    if (mesh.dimension() == 2 || mouth.size() < 2) {
      mouth.stream()
          .limit(1)
          .forEach(
              point ->
                  stations.add(
                      new Station(new Vector3D(point.x(), point.y(), 0), Vector3D.PLUS_J, radius)));
      return;
    }
    var line =
        new LengthIndexedLine(
            new GeometryFactory()
                .createLineString(
                    mouth.stream()
                        .map(point -> new Coordinate(point.x(), point.y()))
                        .toArray(Coordinate[]::new)));
    // A chord gives each its direction, so a loop needs several.
    int fewest =
        mouth.get(0).distance(mouth.get(mouth.size() - 1)) < line.getEndIndex() / 2 ? 4 : 1;
    int count = (int) Math.max(fewest, Math.min(MOST_TIPS, line.getEndIndex() / radius));
    double spacing = line.getEndIndex() / count;
    for (int i = 0; i < count && spacing > 0; i++) {
      Vector3D from = point(line, i * spacing);
      stations.add(
          new Station(
              point(line, (i + 0.5) * spacing),
              point(line, (i + 1) * spacing).subtract(from).normalize(),
              radius / 2));
    }
  }

  /**
   * Its tips; none where the crack is too shallow for its width, goes through, or has left with a
   * berg.
   */
  public List<Tip> tips(Mesh mesh, DegradationField degradation) {
    if (stations.isEmpty()) {
      return List.of();
    }
    ConnectedComponents cracks =
        ConnectedComponents.of(
            mesh, mesh.vertices().where(vertex -> degradation.atVertex(vertex) < PARTED));
    return stations.stream().flatMap(station -> tip(station, mesh, cracks).stream()).toList();
  }

  private Optional<Tip> tip(Station station, Mesh mesh, ConnectedComponents cracks) {
    int[] crackOf = cracks.ofVertex();
    boolean[] opensHere =
        cracks.having(
            mesh.vertices()
                .where(
                    vertex ->
                        crackOf[vertex] >= 0
                            && Depths.isOn(mesh, vertex, side)
                            && place(mesh, vertex)
                                    .subtract(station.place)
                                    .crossProduct(Vector3D.PLUS_K)
                                    .getNorm()
                                < radius / 4),
            mesh.ranks());
    int[] crack =
        IntStream.range(0, mesh.vertices().owned())
            .filter(
                vertex ->
                    crackOf[vertex] >= 0
                        && opensHere[crackOf[vertex]]
                        && Math.abs(
                                place(mesh, vertex)
                                    .subtract(station.place)
                                    .dotProduct(station.along))
                            < station.halfWidth)
            .toArray();
    double depth =
        mesh.ranks()
            .max(
                Arrays.stream(crack)
                    .mapToDouble(vertex -> Depths.of(mesh, vertex, side))
                    .max()
                    .orElse(0));
    double ring = Math.min(radius, OF_DEPTH * depth);
    IceSide other = side == IceSide.SURFACE ? IceSide.BASE : IceSide.SURFACE;
    if (ring < LEAST * radius
        || mesh.ranks()
            .any(
                Arrays.stream(crack)
                    .anyMatch(vertex -> Depths.of(mesh, vertex, other) < LEAST * ring))) {
      return Optional.empty();
    }
    Vector3D place =
        mean(
            station,
            mesh,
            Arrays.stream(crack)
                .filter(vertex -> Depths.of(mesh, vertex, side) > depth - radius / 10));
    Vector3D ahead =
        place.subtract(
            mean(
                station,
                mesh,
                Arrays.stream(crack)
                    .filter(vertex -> Depths.of(mesh, vertex, side) > depth - ring)));
    return Optional.of(ahead)
        .filter(way -> way.getNorm() > 0)
        .map(Vector3D::normalize)
        .map(
            way ->
                new Tip(
                    place, way, way.crossProduct(station.along), ring, station.halfWidth, false));
  }

  /** Of some vertices, in the station's plane. */
  private static Vector3D mean(Station station, Mesh mesh, IntStream vertices) {
    Vector3D mean =
        RiftFront.mean(vertices.mapToObj(vertex -> place(mesh, vertex)).toList(), mesh.ranks());
    return mean.subtract(mean.subtract(station.place).dotProduct(station.along), station.along);
  }

  /** The line of a notch on the map; the longest, if the ice's edge cuts it in parts. */
  private static List<MapPoint> mouth(PlacedNotch notch, Mesh mesh) {
    boolean[] cells = notch.cells(mesh);
    CellShape shape = new CellShape(mesh);
    List<MouthPoint> points = new ArrayList<>();
    for (int at = 0; at < mesh.cellVertices().length; at++) {
      int cell = at / (mesh.dimension() + 1);
      if (cells[cell] && Depths.isOn(mesh, mesh.cellVertices()[at], notch.side())) {
        Vector3D place = place(mesh, mesh.cellVertices()[at]);
        points.add(
            new MouthPoint(
                place.getX(), place.getY(), CellShape.size(shape.corners(cell), mesh.dimension())));
      }
    }
    double least = extent(points, mesh.ranks()) / MOST_CELLS;
    double[] all =
        mesh.ranks()
            .gatherAll(
                points.stream()
                    .map(point -> point.atLeast(least))
                    .distinct()
                    .flatMapToDouble(point -> DoubleStream.of(point.x, point.y, point.size))
                    .toArray());
    PointChain chain = new PointChain();
    for (int at = 0; at < all.length; at += 3) {
      chain.add(new MapPoint(all[at], all[at + 1]), all[at + 2]);
    }
    return chain.courses().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  /** The longer side of the box around all ranks' points. */
  private static double extent(List<MouthPoint> points, Ranks ranks) {
    double[] bounds = new double[4];
    Arrays.fill(bounds, -Double.MAX_VALUE);
    for (MouthPoint point : points) {
      double[] own = {point.x, -point.x, point.y, -point.y};
      Arrays.setAll(bounds, side -> Math.max(bounds[side], own[side]));
    }
    ranks.max(bounds);
    return Math.max(bounds[0] + bounds[1], bounds[2] + bounds[3]);
  }

  private static Vector3D point(LengthIndexedLine line, double length) {
    Coordinate point = line.extractPoint(length);
    return new Vector3D(point.x, point.y, 0);
  }

  private static Vector3D place(Mesh mesh, int vertex) {
    double[] place = new double[3];
    System.arraycopy(mesh.initial(), mesh.dimension() * vertex, place, 0, mesh.dimension());
    Tensors.toSpace(mesh.dimension(), place);
    return new Vector3D(place);
  }
}
