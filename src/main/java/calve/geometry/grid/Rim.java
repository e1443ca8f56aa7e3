package calve.geometry.grid;

import calve.geometry.grid.Plan.Edge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** The edge of the ice in chords of the mesh's size, and shorter ones around its bends. */
final class Rim {
  /** A chord's distance from the curve, over its length. It lets the front turn by 18 degrees. */
  private static final double SAG = 0.04;

  private static final double CORNER = Math.toRadians(35);

  private final double size;
  private final double tolerance;
  private final List<List<Edge>> rings = new ArrayList<>();

  private Rim(Plan plan, double size, double tolerance) {
    this.size = size;
    this.tolerance = tolerance;
    plan.rings()
        .forEach(
            ring ->
                rings.add(withoutStubs(chords(ring), Math.min(2 * tolerance, plan.cell() / 8))));
  }

  /** Follows the curves more closely until no chord crosses a narrow rift. */
  static Rim of(Plan plan, double size) {
    double tolerance = Math.min(SAG * size, plan.cell());
    Rim rim = new Rim(plan, size, tolerance);
    while (!rim.isSimple() && tolerance > 1e-6 * plan.cell()) {
      tolerance /= 2;
      rim = new Rim(plan, size, tolerance);
    }
    return rim;
  }

  List<Edge> edges() {
    return rings.stream().flatMap(List::stream).toList();
  }

  Polygon polygon() {
    return Plan.SHAPES.createPolygon(
        closed(rings.get(0)), rings.stream().skip(1).map(Rim::closed).toArray(LinearRing[]::new));
  }

  private boolean isSimple() {
    return rings.stream().allMatch(ring -> ring.size() >= 3) && polygon().isValid();
  }

  private static LinearRing closed(List<Edge> ring) {
    return Plan.SHAPES.createLinearRing(
        Stream.concat(Stream.of(ring.get(0).from()), ring.stream().map(Edge::to))
            .toArray(Coordinate[]::new));
  }

  private List<Edge> chords(List<Edge> curve) {
    List<Edge> ring = new ArrayList<>(curve);
    int start = 0;
    while (start < ring.size() && !startsAtCorner(ring, start)) {
      start++;
    }
    Collections.rotate(ring, -start);
    List<Edge> chords = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= ring.size(); to++) {
      if (to == ring.size() || startsAtCorner(ring, to)) {
        divide(ring.subList(from, to), chords);
        from = to;
      }
    }
    return chords;
  }

  /** Shrinks to a point each chord that is very short, as where a front clips a window's corner. */
  private static List<Edge> withoutStubs(List<Edge> ring, double shortest) {
    for (int i = ring.size() - 1; i >= 0 && ring.size() > 4; i--) {
      int last = (i + ring.size() - 1) % ring.size();
      int next = (i + 1) % ring.size();
      Edge before = ring.get(last);
      Edge stub = ring.get(i);
      Edge after = ring.get(next);
      if (stub.length() >= shortest || areOpposite(before.face(), after.face())) {
        continue;
      }
      // The walls must stay where they are.
      Coordinate point =
          new Coordinate(
              (after.face() == Face.WEST || after.face() == Face.EAST ? stub.to() : stub.from()).x,
              (after.face() == Face.SOUTH || after.face() == Face.NORTH ? stub.to() : stub.from())
                  .y);
      ring.set(last, new Edge(before.from(), point, before.face()));
      ring.set(next, new Edge(point, after.to(), after.face()));
      ring.remove(i);
    }
    return ring;
  }

  private static boolean areOpposite(Face one, Face other) {
    List<Face> pair = List.of(one, other);
    return pair.containsAll(List.of(Face.WEST, Face.EAST))
        || pair.containsAll(List.of(Face.SOUTH, Face.NORTH));
  }

  /** Where the face changes, or two long sides of an outline meet. */
  private boolean startsAtCorner(List<Edge> ring, int index) {
    Edge before = ring.get((index + ring.size() - 1) % ring.size());
    Edge after = ring.get(index);
    return before.face() != after.face()
        || (Math.min(before.length(), after.length()) > size / 2
            && Math.PI - Angle.angleBetween(before.from(), after.from(), after.to()) > CORNER);
  }

  /** Cuts a stretch into equal lengths. */
  private void divide(List<Edge> stretch, List<Edge> chords) {
    double length = stretch.stream().mapToDouble(Edge::length).sum();
    int parts = (int) Math.max(1, Math.ceil(length / size - 1e-9));
    Face face = stretch.get(0).face();
    List<Coordinate> part = new ArrayList<>(List.of(stretch.get(0).from()));
    double walked = 0;
    int cut = 1;
    for (Edge edge : stretch) {
      for (; cut < parts && length * cut / parts < walked + edge.length(); cut++) {
        double share = (length * cut / parts - walked) / edge.length();
        Coordinate end =
            new Coordinate(
                edge.from().x + share * (edge.to().x - edge.from().x),
                edge.from().y + share * (edge.to().y - edge.from().y));
        part.add(end);
        follow(part, face, chords);
        part = new ArrayList<>(List.of(end));
      }
      part.add(edge.to());
      walked += edge.length();
    }
    follow(part, face, chords);
  }

  /** One chord, or several if the curve strays from it (Douglas and Peucker, 1973). */
  private void follow(List<Coordinate> curve, Face face, List<Edge> chords) {
    Coordinate from = curve.get(0);
    Coordinate to = curve.get(curve.size() - 1);
    int farthest = 0;
    double greatest = tolerance;
    for (int i = 1; i < curve.size() - 1; i++) {
      double distance = Distance.pointToSegment(curve.get(i), from, to);
      if (distance > greatest) {
        farthest = i;
        greatest = distance;
      }
    }
    if (farthest == 0) {
      chords.add(new Edge(from, to, face));
    } else {
      follow(curve.subList(0, farthest + 1), face, chords);
      follow(curve.subList(farthest, curve.size()), face, chords);
    }
  }
}
