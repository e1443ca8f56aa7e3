package calve.geometry.grid;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.raster.Window;
import calve.text.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** An area that was drawn on the map: as polygons, or as lines that together go around it. */
record Outline(Path file, Geometry area) {
  private static final int MOST_LINES = 1000;

  /** Lines drawn one by one miss each other's ends, by up to this share of their length. */
  private static final double WIDEST_GAP = 0.1;

  /** {@code ice} is the system to bring it into. */
  static Outline read(Path file, Optional<Crs> ice) {
    GeoJson shapes = new GeoJson(file, ice);
    List<Geometry> areas = new ArrayList<>();
    shapes.polygons().forEach(rings -> areas.add(enclosed(rings)));
    if (areas.isEmpty()) {
      areas.add(enclosed(loops(file, shapes.lines())));
    }
    Geometry area = OverlayNGRobust.union(areas);
    if (!(area.getArea() > 0)) {
      throw new BadInput(file + " encloses nothing. Draw the outline as a Polygon.");
    }
    return new Outline(file, area);
  }

  /** The part of a window that the outline needs. */
  Window narrow(Window window) {
    Envelope box = area.getEnvelopeInternal();
    Window around = new Window(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY());
    if (!around.overlaps(window)) {
      throw new BadInput(
          Format.format(
              "%s covers %s, and none of geometry.window, %s. Remove one of them.",
              file, around.describe(), window.describe()));
    }
    return around.within(window);
  }

  /** A ring within another is a hole in it. */
  static Geometry enclosed(List<List<Coordinate>> rings) {
    Geometry area = Plan.SHAPES.createPolygon();
    for (List<Coordinate> ring : rings) {
      CoordinateList closed = new CoordinateList(ring.toArray(Coordinate[]::new));
      closed.closeRing();
      Geometry inside = GeometryFixer.fix(Plan.SHAPES.createPolygon(closed.toCoordinateArray()));
      area = OverlayNGRobust.overlay(area, inside, OverlayNG.SYMDIFFERENCE);
    }
    return area;
  }

  /** Joins each line to the nearest free end, until that is its own start. */
  private static List<List<Coordinate>> loops(Path file, List<List<Coordinate>> lines) {
    if (lines.size() > MOST_LINES) {
      throw new BadInput(file + " has more than " + MOST_LINES + " lines. Save it as a Polygon.");
    }
    double widest = WIDEST_GAP * lines.stream().mapToDouble(Outline::length).sum();
    List<List<Coordinate>> free = new ArrayList<>(lines);
    List<List<Coordinate>> loops = new ArrayList<>();
    while (!free.isEmpty()) {
      List<Coordinate> loop = new ArrayList<>(free.remove(0));
      while (true) {
        Coordinate end = last(loop);
        List<Coordinate> next =
            free.stream().min(Comparator.comparingDouble(line -> gap(end, line))).orElse(loop);
        boolean closes = free.isEmpty() || end.distance(loop.get(0)) <= gap(end, next);
        if ((closes ? end.distance(loop.get(0)) : gap(end, next)) > widest) {
          throw new BadInput(
              Format.format(
                  "%s: the outline is open at x = %s, y = %s. Close it.",
                  file, Format.number(end.x), Format.number(end.y)));
        }
        if (closes) {
          break;
        }
        free.remove(next);
        List<Coordinate> onward = new ArrayList<>(next);
        if (end.distance(last(next)) < end.distance(next.get(0))) {
          Collections.reverse(onward);
        }
        loop.addAll(onward);
      }
      loops.add(loop);
    }
    return loops;
  }

  private static double gap(Coordinate end, List<Coordinate> line) {
    return Math.min(end.distance(line.get(0)), end.distance(last(line)));
  }

  private static double length(List<Coordinate> line) {
    return Plan.SHAPES.createLineString(line.toArray(Coordinate[]::new)).getLength();
  }

  private static Coordinate last(List<Coordinate> line) {
    return line.get(line.size() - 1);
  }
}
