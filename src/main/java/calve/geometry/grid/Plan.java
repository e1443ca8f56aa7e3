package calve.geometry.grid;

import calve.failure.BadInput;
import calve.raster.Raster;
import calve.raster.Window;
import calve.spatial.Origin;
import calve.text.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.buffer.BufferOp;
import org.locationtech.jts.operation.buffer.BufferParameters;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** A map's largest piece of ice as seen from above, in metres from an origin near it. */
final class Plan {
  static final GeometryFactory SHAPES = new GeometryFactory();
  private static final double ON_WALL = 1e-5;

  /** In cells, after smoothing. A smaller hole is more likely missing data than a rift. */
  private static final double PINHOLE = 4;

  /** A straight stretch of the ice's edge. */
  record Edge(Coordinate from, Coordinate to, Face face) {
    double length() {
      return from.distance(to);
    }
  }

  private final double originX;
  private final double originY;
  private final double cell;
  private final Envelope walls;
  private final Polygon polygon;
  private final List<List<Edge>> rings = new ArrayList<>();

  Plan(Path file, Raster ice, Window window, Optional<Outline> outline, List<String> notes) {
    Window box = window.within(ice.extent());
    originX = Origin.near(box.xMin());
    originY = Origin.near(box.yMin());
    cell = Math.min(ice.x().step(), ice.y().step());
    walls =
        new Envelope(
            box.xMin() - originX, box.xMax() - originX, box.yMin() - originY, box.yMax() - originY);
    Geometry all = enclosed(Shoreline.around(ice, originX, originY));
    Geometry kept = common(all, SHAPES.toGeometry(walls));
    if (outline.isPresent()) {
      AffineTransformation shift = AffineTransformation.translationInstance(-originX, -originY);
      kept = common(kept, shift.transform(outline.get().area()));
    }
    List<Polygon> pieces = pieces(withoutWedges(kept));
    if (pieces.isEmpty()) {
      throw new BadInput(
          Format.format(
              "%s has no ice, or only slivers, in %s. Check the file, geometry.window and any"
                  + " geometry.outline.",
              file, box.describe()));
    }
    polygon = withoutPinholes(pieces.get(0), PINHOLE * ice.x().step() * ice.y().step());
    int pinholes = pieces.get(0).getNumInteriorRing() - polygon.getNumInteriorRing();
    if (pinholes > 0) {
      notes.add(
          Format.format(
              "%s: holes smaller than four cells in the ice are filled from their neighbours: %d.",
              file, pinholes));
    }
    if (pieces.size() > 1) {
      notes.add(
          Format.format(
              "%s: islands are dropped: %d of %.2f km^2 in all, which do not join the main %.2f"
                  + " km^2 of ice within the window.",
              file,
              pieces.size() - 1,
              pieces.stream().skip(1).mapToDouble(Polygon::getArea).sum() / 1e6,
              polygon.getArea() / 1e6));
    }
    Optional<IndexedFacetDistance> shore = outline.map(unused -> new IndexedFacetDistance(all));
    rings.add(edges(polygon.getExteriorRing().getCoordinates(), shore));
    for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
      rings.add(edges(polygon.getInteriorRingN(hole).getCoordinates(), shore));
    }
  }

  double originX() {
    return originX;
  }

  double originY() {
    return originY;
  }

  /** The size of the map's cells. */
  double cell() {
    return cell;
  }

  Polygon polygon() {
    return polygon;
  }

  /** The outer edge, then that of each hole. */
  List<List<Edge>> rings() {
    return rings;
  }

  /** Takes the same rings under other names. */
  void rename(List<List<Edge>> named) {
    rings.clear();
    rings.addAll(named);
  }

  /** The faces of its edge, in the order of their tags. */
  List<Face> faces() {
    return rings.stream()
        .flatMap(List::stream)
        .map(Edge::face)
        .distinct()
        .sorted(Comparator.comparingInt(Face::ordinal))
        .toList();
  }

  /** What lies within the rings. Holes run clockwise, and may hold islands with holes. */
  private static Geometry enclosed(List<Coordinate[]> rings) {
    List<Geometry> islands = new ArrayList<>();
    List<Geometry> holes = new ArrayList<>();
    for (Coordinate[] ring : rings) {
      Geometry inside = GeometryFixer.fix(SHAPES.createPolygon(ring));
      (Area.ofRingSigned(ring) < 0 ? islands : holes).add(inside);
    }
    List<Geometry> pieces = new ArrayList<>();
    for (Geometry island : islands) {
      List<Geometry> own =
          holes.stream()
              .filter(hole -> island.getEnvelopeInternal().covers(hole.getEnvelopeInternal()))
              .toList();
      pieces.add(
          own.isEmpty()
              ? island
              : OverlayNGRobust.overlay(island, OverlayNGRobust.union(own), OverlayNG.DIFFERENCE));
    }
    return pieces.isEmpty() ? SHAPES.createPolygon() : OverlayNGRobust.union(pieces);
  }

  private static Geometry common(Geometry one, Geometry other) {
    Geometry both = OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION);
    return SHAPES.createMultiPolygon(pieces(both).toArray(Polygon[]::new));
  }

  /** Blunts the thin wedges that are left where a window grazes the front. */
  private Geometry withoutWedges(Geometry ice) {
    double radius = 0.2 * Math.min(cell, walls.minExtent());
    BufferParameters sharp =
        new BufferParameters(1, BufferParameters.CAP_FLAT, BufferParameters.JOIN_MITRE, 3);
    sharp.setSimplifyFactor(0);
    Geometry opened = BufferOp.bufferOp(BufferOp.bufferOp(ice, -radius, sharp), radius, sharp);
    return common(opened, SHAPES.toGeometry(walls));
  }

  private static Polygon withoutPinholes(Polygon ice, double leastArea) {
    return SHAPES.createPolygon(
        ice.getExteriorRing(),
        IntStream.range(0, ice.getNumInteriorRing())
            .mapToObj(ice::getInteriorRingN)
            .filter(hole -> Area.ofRing(hole.getCoordinates()) > leastArea)
            .toArray(LinearRing[]::new));
  }

  /** The largest first. */
  private static List<Polygon> pieces(Geometry shape) {
    return IntStream.range(0, shape.getNumGeometries())
        .mapToObj(shape::getGeometryN)
        .filter(piece -> piece instanceof Polygon && !piece.isEmpty())
        .map(Polygon.class::cast)
        .sorted(Comparator.comparingDouble(Polygon::getArea).reversed())
        .toList();
  }

  private List<Edge> edges(Coordinate[] ring, Optional<IndexedFacetDistance> shore) {
    List<Edge> edges = new ArrayList<>();
    Coordinate from = snapped(ring[0]);
    for (int i = 1; i < ring.length; i++) {
      Coordinate to = snapped(ring[i]);
      if (!to.equals2D(from)) {
        edges.add(new Edge(from, to, face(from, to, shore)));
        from = to;
      }
    }
    return edges;
  }

  private Coordinate snapped(Coordinate point) {
    return new Coordinate(
        snapped(point.x, walls.getMinX(), walls.getMaxX()),
        snapped(point.y, walls.getMinY(), walls.getMaxY()));
  }

  private static double snapped(double value, double low, double high) {
    return value < low + ON_WALL ? low : value > high - ON_WALL ? high : value;
  }

  /** An outline that was drawn along the front, to within two cells, is the front. */
  private Face face(Coordinate from, Coordinate to, Optional<IndexedFacetDistance> shore) {
    Coordinate middle = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
    boolean isInland =
        shore.isPresent()
            && List.of(from, middle, to).stream()
                .anyMatch(point -> shore.get().distance(SHAPES.createPoint(point)) > 2 * cell);
    if (from.x == to.x && (from.x == walls.getMinX() || from.x == walls.getMaxX())) {
      return from.x == walls.getMinX() ? Face.WEST : Face.EAST;
    }
    if (from.y == to.y && (from.y == walls.getMinY() || from.y == walls.getMaxY())) {
      return from.y == walls.getMinY() ? Face.SOUTH : Face.NORTH;
    }
    return isInland ? Face.OUTLINE : Face.FRONT;
  }
}
