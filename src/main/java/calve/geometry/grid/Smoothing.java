package calve.geometry.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/** Moves points to the middle of their neighbours, where that betters their worst triangle. */
final class Smoothing {
  private static final int SWEEPS = 4;

  private Smoothing() {}

  /** The triangles run anticlockwise, and get no side longer than {@code longest}. */
  static void relax(
      List<Coordinate> points, List<int[]> triangles, boolean[] fixed, double longest) {
    List<List<Coordinate>> fans =
        Stream.<List<Coordinate>>generate(ArrayList::new).limit(points.size()).toList();
    for (int[] corners : triangles) {
      for (int i = 0; i < 3; i++) {
        fans.get(corners[i]).add(points.get(corners[(i + 1) % 3]));
        fans.get(corners[i]).add(points.get(corners[(i + 2) % 3]));
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int point = 0; point < points.size(); point++) {
        if (!fixed[point]) {
          move(points.get(point), fans.get(point), longest);
        }
      }
    }
  }

  /** {@code fan} holds the far side of each triangle at the point. */
  private static void move(Coordinate point, List<Coordinate> fan, double longest) {
    Coordinate middle = new Coordinate(0, 0);
    for (Coordinate neighbour : fan) {
      middle.x += neighbour.x / fan.size();
      middle.y += neighbour.y / fan.size();
    }
    if (leastSine(middle, fan) > leastSine(point, fan)
        && fan.stream().allMatch(neighbour -> neighbour.distance(middle) <= longest)) {
      point.setCoordinate(middle);
    }
  }

  /** The sine of the least angle in a fan; negative if a triangle is turned over. */
  private static double leastSine(Coordinate apex, List<Coordinate> fan) {
    double least = 1;
    for (int i = 0; i < fan.size(); i += 2) {
      Coordinate a = fan.get(i);
      Coordinate b = fan.get(i + 1);
      double twiceArea = (a.x - apex.x) * (b.y - apex.y) - (a.y - apex.y) * (b.x - apex.x);
      double toA = apex.distance(a);
      double toB = apex.distance(b);
      double across = a.distance(b);
      least = Math.min(least, twiceArea / Math.max(toA * toB, across * Math.max(toA, toB)));
    }
    return least;
  }
}
