package calve.fracture.cracks;

import calve.spatial.MapPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Draws lines through narrow bands of points. Points a few cells apart are linked, so that paths do
 * not zigzag with the mesh; a band's ends are those of its longest shortest path. The order in
 * which points are added does not matter.
 */
public final class PointChain {
  static final Comparator<MapPoint> ORDER =
      Comparator.comparingDouble(MapPoint::y).thenComparingDouble(MapPoint::x);

  /** How far links reach, in cells. */
  private static final double REACH = 3;

  private final TreeMap<MapPoint, Double> sizes = new TreeMap<>(ORDER);

  /** Adds a point that lies in a cell of the given size. */
  public void add(MapPoint point, double size) {
    sizes.merge(point, size, Math::max);
  }

  /** A line for each band, as {@link Rift#course} describes it. */
  public List<List<MapPoint>> courses() {
    Graph graph = new Graph(List.copyOf(sizes.keySet()));
    boolean[] done = new boolean[sizes.size()];
    List<List<MapPoint>> courses = new ArrayList<>();
    for (int seed = 0; seed < done.length; seed++) {
      if (!done[seed]) {
        Search fromSeed = new Search(graph, seed);
        fromSeed.reached().forEach(point -> done[point] = true);
        courses.add(course(new Search(graph, fromSeed.farthest())));
      }
    }
    return courses;
  }

  /** The longest path runs from corner to corner of a band, so it is moved to the middle. */
  private static List<MapPoint> course(Search fromStart) {
    Graph graph = fromStart.graph;
    List<MapPoint> course = new ArrayList<>();
    for (int point = fromStart.farthest(); point >= 0; point = fromStart.before[point]) {
      course.add(graph.centred(point));
    }
    MapPoint first = course.get(0);
    MapPoint last = course.get(course.size() - 1);
    double alongX = last.x() - first.x();
    double alongY = last.y() - first.y();
    if ((Math.abs(alongX) > Math.abs(alongY) ? alongX : alongY) < 0) {
      Collections.reverse(course);
    }
    return course;
  }

  /** The points, each linked to those within its reach. */
  private final class Graph {
    private final List<MapPoint> points;
    private final STRtree reaches = new STRtree();

    Graph(List<MapPoint> points) {
      this.points = points;
      for (int point = 0; point < points.size(); point++) {
        reaches.insert(around(point), point);
      }
    }

    /** In ascending order. A link is as long as the mean of its ends' reaches, at most. */
    int[] neighbours(int point) {
      IntStream.Builder near = IntStream.builder();
      reaches.query(around(point), item -> near.add((Integer) item));
      return near.build()
          .filter(other -> distance(point, other) <= halfReach(point) + halfReach(other))
          .sorted()
          .toArray();
    }

    double distance(int a, int b) {
      return points.get(a).distance(points.get(b));
    }

    /** A point's projection on the main axis of the points within two links of it. */
    MapPoint centred(int point) {
      MapPoint at = points.get(point);
      double[] sums = new double[5];
      int[] near =
          Arrays.stream(neighbours(point))
              .flatMap(other -> Arrays.stream(neighbours(other)))
              .distinct()
              .toArray();
      for (int other : near) {
        double x = points.get(other).x() - at.x();
        double y = points.get(other).y() - at.y();
        double[] terms = {x, y, x * x, y * y, x * y};
        Arrays.setAll(sums, i -> sums[i] + terms[i] / near.length);
      }
      double spread = (sums[2] - sums[0] * sums[0]) - (sums[3] - sums[1] * sums[1]);
      double angle = Math.atan2(2 * (sums[4] - sums[0] * sums[1]), spread) / 2;
      double across = sums[1] * Math.cos(angle) - sums[0] * Math.sin(angle);
      return new MapPoint(at.x() - across * Math.sin(angle), at.y() + across * Math.cos(angle));
    }

    private double halfReach(int point) {
      return REACH / 2 * sizes.getOrDefault(points.get(point), 0.0);
    }

    private Envelope around(int point) {
      MapPoint at = points.get(point);
      Envelope around = new Envelope(at.x(), at.x(), at.y(), at.y());
      around.expandBy(halfReach(point));
      return around;
    }
  }

  /** Dijkstra's shortest paths from one point. */
  private static final class Search {
    private record Visit(double distance, int point) {}

    private final Graph graph;
    private final double[] distances;
    private final int[] before;

    Search(Graph graph, int start) {
      this.graph = graph;
      distances = new double[graph.points.size()];
      before = new int[distances.length];
      Arrays.fill(distances, Double.POSITIVE_INFINITY);
      distances[start] = 0;
      before[start] = -1;
      PriorityQueue<Visit> queue =
          new PriorityQueue<>(
              Comparator.comparingDouble(Visit::distance).thenComparingInt(Visit::point));
      queue.add(new Visit(0, start));
      while (!queue.isEmpty()) {
        Visit visit = queue.remove();
        if (visit.distance() == distances[visit.point()]) {
          goOn(visit, queue);
        }
      }
    }

    private void goOn(Visit from, PriorityQueue<Visit> queue) {
      for (int next : graph.neighbours(from.point())) {
        double distance = from.distance() + graph.distance(from.point(), next);
        if (distance < distances[next]) {
          distances[next] = distance;
          before[next] = from.point();
          queue.add(new Visit(distance, next));
        }
      }
    }

    IntStream reached() {
      return IntStream.range(0, distances.length).filter(i -> Double.isFinite(distances[i]));
    }

    int farthest() {
      return reached().reduce((a, b) -> distances[b] > distances[a] ? b : a).orElseThrow();
    }
  }
}
