package calve.geometry.grid;

import calve.geometry.Meshing;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.Triangle;
import org.locationtech.jts.index.SpatialIndex;
import org.locationtech.jts.index.quadtree.Quadtree;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.triangulate.IncrementalDelaunayTriangulator;
import org.locationtech.jts.triangulate.quadedge.QuadEdgeSubdivision;
import org.locationtech.jts.triangulate.quadedge.Vertex;

/**
 * Triangles over a plan: an equilateral lattice inside, joined to the rim by Delaunay refinement
 * (Ruppert, 1995). No side is longer than the diagonal of a square of the mesh's size, or of the
 * smaller size that a grading asks for there.
 */
final class PlanMesh {
  private static final double LEAST_ANGLE = Math.toRadians(26);
  private static final int MOST_ROUNDS = 200;

  /** Every rank holds the coarse mesh, so grading ends here and leaves the rest to bisection. */
  private static final int MOST_GRADED_POINTS = 10_000;

  private final Meshing.Grading grading;
  private final double size;
  private final double longest;

  /** Refinement stops here, as it otherwise would not in the rim's own sharp corners. */
  private final double shortest;

  private final IndexedPointInAreaLocator inside;
  private final QuadEdgeSubdivision subdivision;
  private final IncrementalDelaunayTriangulator delaunay;
  private final List<Coordinate> points = new ArrayList<>();
  private final Long2ObjectMap<Face> rim = new Long2ObjectLinkedOpenHashMap<>();
  private final List<int[]> triangles = new ArrayList<>();

  PlanMesh(Plan plan, double wanted, Meshing.Grading grading) {
    this.grading = grading;
    size = Math.min(wanted, plan.polygon().getEnvelopeInternal().maxExtent());
    longest = Math.sqrt(2) * size * (1 + 1e-9);
    shortest = 0.05 * Math.min(size, plan.cell());
    Rim chords = Rim.of(plan, size);
    Polygon polygon = chords.polygon();
    inside = new IndexedPointInAreaLocator(polygon);
    subdivision = new QuadEdgeSubdivision(polygon.getEnvelopeInternal(), 1e-5 * shortest);
    delaunay = new IncrementalDelaunayTriangulator(subdivision);
    delaunay.forceConvex(false);
    Map<Coordinate, Integer> numbers = new HashMap<>();
    chords.edges().forEach(edge -> numbers.computeIfAbsent(edge.from(), this::add));
    for (Plan.Edge edge : chords.edges()) {
      int from = numbers.computeIfAbsent(edge.from(), this::add);
      rim.put(key(from, numbers.computeIfAbsent(edge.to(), this::add)), edge.face());
    }
    addLattice(polygon.getEnvelopeInternal());
    int mostGraded = points.size() + MOST_GRADED_POINTS;
    for (int round = 0; restoreRim() || refine(points.size() < mostGraded); round++) {
      if (round == MOST_ROUNDS) {
        throw new IllegalStateException("Delaunay refinement does not end");
      }
    }
    boolean[] onRim = new boolean[points.size()];
    for (long edge : rim.keySet().toLongArray()) {
      onRim[from(edge)] = true;
      onRim[to(edge)] = true;
    }
    Smoothing.relax(points, triangles, onRim, longest);
  }

  List<Coordinate> points() {
    return points;
  }

  List<int[]> triangles() {
    return triangles;
  }

  /** For each point, the height of cells that suits the grading, as far as it was followed. */
  double[] heights() {
    double[] nearest = new double[points.size()];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int[] corners : triangles) {
      for (int i = 0; i < 3; i++) {
        double side = points.get(corners[i]).distance(points.get(corners[(i + 1) % 3]));
        nearest[corners[i]] = Math.min(nearest[corners[i]], side);
      }
    }
    return IntStream.range(0, nearest.length)
        .mapToDouble(i -> Math.max(grading.size(points.get(i).x, points.get(i).y), nearest[i] / 2))
        .toArray();
  }

  /** The face under a side that is on the rim. */
  Optional<Face> face(int one, int other) {
    return Optional.ofNullable(rim.get(key(one, other)));
  }

  private void addLattice(Envelope box) {
    SpatialIndex sides = rimIndex();
    double clearance = 0.55 * size;
    int rows = (int) Math.ceil(box.getHeight() / (size * Math.sqrt(0.75)) - 1e-9);
    int columns = (int) Math.ceil(box.getWidth() / size - 1e-9);
    for (int row = 1; row < rows; row++) {
      for (int step = 0; step < columns; step++) {
        // To and fro, so that each search starts beside the last.
        double column = row % 2 == 0 ? step : columns - 0.5 - step;
        Coordinate point =
            new Coordinate(
                box.getMinX() + box.getWidth() * column / columns,
                box.getMinY() + box.getHeight() * row / rows);
        if (isInside(point)
            && near(sides, point, clearance, Long.class).stream()
                .noneMatch(edge -> segment(edge).distance(point) < clearance)) {
          add(point);
        }
      }
    }
  }

  /** Collects the triangles, and splits each edge of the rim that is not a side of one. */
  private boolean restoreRim() {
    triangles.clear();
    LongSet missing = new LongLinkedOpenHashSet(rim.keySet());
    subdivision.visitTriangles(
        sides -> {
          int[] corners = new int[3];
          for (int i = 0; i < 3; i++) {
            corners[i] = (int) sides[i].orig().getZ();
          }
          if (isInside(triangle(corners).centroid())) {
            triangles.add(corners);
            for (int i = 0; i < 3; i++) {
              missing.remove(key(corners[i], corners[(i + 1) % 3]));
            }
          }
        },
        false);
    for (long edge : missing.toLongArray()) {
      split(edge);
    }
    return !missing.isEmpty();
  }

  /** Adds the centre of each poor triangle's circle, or splits the rim where it is in the way. */
  private boolean refine(boolean graded) {
    SpatialIndex sides = rimIndex();
    SpatialIndex added = new Quadtree();
    int before = points.size();
    for (int[] corners : triangles) {
      Triangle triangle = triangle(corners);
      if (!isPoor(corners, triangle) && !(graded && exceedsGrading(triangle))) {
        continue;
      }
      Coordinate centre = triangle.circumcentre();
      double radius = centre.distance(triangle.p0);
      if (near(added, centre, radius, Coordinate.class).stream()
          .anyMatch(point -> point.distance(centre) < radius)) {
        continue;
      }
      List<Long> inTheWay =
          near(sides, centre, radius, Long.class).stream()
              .filter(edge -> isInTheWay(segment(edge), triangle.centroid(), centre))
              .toList();
      int first = points.size();
      if (inTheWay.isEmpty()) {
        add(centre);
      }
      inTheWay.stream().filter(edge -> rim.containsKey((long) edge)).forEach(this::split);
      points.subList(first, points.size()).forEach(p -> added.insert(new Envelope(p), p));
    }
    return points.size() > before;
  }

  private static boolean isInTheWay(LineSegment edge, Coordinate from, Coordinate to) {
    return edge.midPoint().distance(to) < edge.getLength() / 2
        || Distance.segmentToSegment(edge.p0, edge.p1, from, to) == 0;
  }

  private boolean isPoor(int[] corners, Triangle triangle) {
    int sharpest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 3; i++) {
      double side = points.get(corners[(i + 1) % 3]).distance(points.get(corners[(i + 2) % 3]));
      sharpest = side < least ? i : sharpest;
      least = Math.min(least, side);
    }
    boolean isRimCorner =
        face(corners[sharpest], corners[(sharpest + 1) % 3]).isPresent()
            && face(corners[sharpest], corners[(sharpest + 2) % 3]).isPresent();
    return triangle.longestSideLength() > longest
        || (least > shortest
            && !isRimCorner
            && least < 2 * triangle.circumradius() * Math.sin(LEAST_ANGLE));
  }

  private boolean exceedsGrading(Triangle triangle) {
    Coordinate centre = triangle.centroid();
    double side = grading.size(centre.x, centre.y);
    return triangle.longestSideLength() > Math.sqrt(2) * side || triangle.area() > side * side / 2;
  }

  private void split(long edge) {
    Face face = rim.remove(edge);
    int middle = add(segment(edge).midPoint());
    rim.put(key(from(edge), middle), face);
    rim.put(key(middle, to(edge)), face);
  }

  /** A vertex carries its number as its z. */
  private int add(Coordinate point) {
    delaunay.insertSite(new Vertex(point.x, point.y, points.size()));
    points.add(point.copy());
    return points.size() - 1;
  }

  /** Each edge is found from anywhere in the circle on it. */
  private SpatialIndex rimIndex() {
    SpatialIndex index = new STRtree();
    for (long edge : rim.keySet().toLongArray()) {
      Envelope box = new Envelope(segment(edge).midPoint());
      box.expandBy(segment(edge).getLength() / 2);
      index.insert(box, edge);
    }
    return index;
  }

  private static <T> List<T> near(SpatialIndex index, Coordinate at, double reach, Class<T> type) {
    Envelope box = new Envelope(at);
    box.expandBy(reach);
    List<T> found = new ArrayList<>();
    index.query(box, item -> found.add(type.cast(item)));
    return found;
  }

  private boolean isInside(Coordinate point) {
    return inside.locate(point) == Location.INTERIOR;
  }

  private Triangle triangle(int[] corners) {
    return new Triangle(points.get(corners[0]), points.get(corners[1]), points.get(corners[2]));
  }

  private LineSegment segment(long edge) {
    return new LineSegment(points.get(from(edge)), points.get(to(edge)));
  }

  private static long key(int one, int other) {
    return ((long) Math.min(one, other) << Integer.SIZE) | Math.max(one, other);
  }

  private static int from(long edge) {
    return (int) (edge >> Integer.SIZE);
  }

  private static int to(long edge) {
    return (int) edge;
  }
}
