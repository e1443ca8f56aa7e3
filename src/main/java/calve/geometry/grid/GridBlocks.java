package calve.geometry.grid;

import calve.geometry.Meshing;
import calve.mesh.RootBlock;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.mesh.Simplex;
import calve.spatial.BoundingBox;
import calve.spatial.Interval;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HilbertEncoder;

/**
 * A large grid's mesh. The plan is triangulated coarsely, and a block is one of those triangles,
 * cut into smaller ones of its own shape. Every column takes its heights from the map.
 */
final class GridBlocks implements RootBlocks {
  /** About the most triangles of the coarse plan, which every rank holds. */
  private static final int TRIANGLES = 50_000;

  /** A vertex's key is its point's number, and then its level in this many bits. */
  private static final int LEVEL_BITS = 16;

  /** The ascending heights of the vertices on a point of the plan. */
  @FunctionalInterface
  interface Columns {
    double[] at(Coordinate point, int layers, double spacing);
  }

  /**
   * A point of a block.
   *
   * @param weights of the triangle's corners; they add up to the number of cuts
   * @param number the same in every block that has the point
   */
  private record LatticePoint(int[] weights, long number) {}

  private final Columns columns;
  private final int layers;
  private final int cuts;
  private final PlanMesh coarse;
  private final double[] spacings;
  private final RootMesh survey;

  /** Along Hilbert's curve, each with its corners ascending. */
  private final List<int[]> triangles;

  /** A number for each side of those. */
  private final Long2IntOpenHashMap sides = new Long2IntOpenHashMap();

  private final double cellCount;

  /** {@code fineTriangles} is about how many the plan will have in all. */
  GridBlocks(Plan plan, Meshing meshing, double fineTriangles, Columns columns) {
    this.columns = columns;
    layers = meshing.layers();
    cuts = (int) Math.max(2, Math.ceil(Math.sqrt(fineTriangles / TRIANGLES)));
    coarse =
        new PlanMesh(plan, cuts * meshing.size(), (x, y) -> cuts * meshing.grading().size(x, y));
    spacings = Arrays.stream(coarse.heights()).map(height -> height / cuts).toArray();
    double[][] fewest =
        coarse.points().stream()
            .map(point -> columns.at(point, 1, Double.POSITIVE_INFINITY))
            .toArray(double[][]::new);
    survey =
        Extrusion.mesh(
            Extrusion.Footing.of(coarse), fewest, new double[] {plan.originX(), plan.originY(), 0});
    var curve = new HilbertEncoder(12, plan.polygon().getEnvelopeInternal());
    triangles =
        coarse.triangles().stream()
            .map(corners -> IntStream.of(corners).sorted().toArray())
            .sorted(Comparator.comparingInt(corners -> curve.encode(envelope(corners))))
            .toList();
    double steps = 0;
    for (int[] corners : triangles) {
      for (int[] ends : Simplex.edges(2)) {
        sides.putIfAbsent(side(corners[ends[0]], corners[ends[1]]), sides.size());
      }
      for (int corner : corners) {
        steps += columns.at(coarse.points().get(corner), layers, spacings[corner]).length - 1;
      }
    }
    cellCount = steps * cuts * cuts;
  }

  @Override
  public RootMesh survey() {
    return survey;
  }

  @Override
  public double cellCount() {
    return cellCount;
  }

  @Override
  public int count() {
    return triangles.size();
  }

  @Override
  public BoundingBox bounds(int index) {
    Envelope box = envelope(triangles.get(index));
    return new BoundingBox(
        new Interval(box.getMinX(), box.getMaxX()),
        new Interval(box.getMinY(), box.getMaxY()),
        Interval.ALL);
  }

  @Override
  public RootBlock block(int index) {
    int[] corners = triangles.get(index);
    List<LatticePoint> lattice = lattice(index);
    List<Coordinate> points = lattice.stream().map(point -> place(corners, point.weights)).toList();
    double[][] heights = new double[points.size()][];
    LongArrayList keys = new LongArrayList();
    for (int i = 0; i < heights.length; i++) {
      heights[i] = columns.at(points.get(i), layers, spacing(corners, lattice.get(i).weights));
      for (int level = 0; level < heights[i].length; level++) {
        keys.add(lattice.get(i).number << LEVEL_BITS | level);
      }
    }
    var footing =
        new Extrusion.Footing(
            points,
            triangulate(lattice),
            (one, other) -> face(corners, lattice.get(one).weights, lattice.get(other).weights));
    return new RootBlock(
        Extrusion.mesh(footing, heights, survey.origin()).withFaceNames(survey.faceNames()),
        keys.toLongArray());
  }

  /** In the order of their numbers, by which neighbouring blocks cut a shared side alike. */
  private List<LatticePoint> lattice(int index) {
    List<LatticePoint> lattice = new ArrayList<>();
    for (int i = 0; i <= cuts; i++) {
      for (int j = 0; i + j <= cuts; j++) {
        int[] weights = {cuts - i - j, i, j};
        lattice.add(new LatticePoint(weights, number(index, weights)));
      }
    }
    lattice.sort(Comparator.comparingLong(LatticePoint::number));
    return lattice;
  }

  /** The coarse points come first, then those on each side, then those inside each triangle. */
  private long number(int index, int[] weights) {
    int[] corners = triangles.get(index);
    long points = coarse.points().size();
    int first = weights[0] > 0 ? 0 : weights[1] > 0 ? 1 : 2;
    int last = weights[2] > 0 ? 2 : weights[1] > 0 ? 1 : 0;
    if (first == last) {
      return corners[first];
    }
    if (weights[first] + weights[last] == cuts) {
      return points + (long) sides.get(side(corners[first], corners[last])) * cuts + weights[last];
    }
    return points + (sides.size() + (long) index * cuts + weights[1]) * cuts + weights[2];
  }

  /** Only the corners that have a weight take part, so that neighbours get the same bits. */
  private Coordinate place(int[] corners, int[] weights) {
    int first = weights[0] > 0 ? 0 : weights[1] > 0 ? 1 : 2;
    Coordinate from = coarse.points().get(corners[first]);
    Coordinate place = new Coordinate(from.x, from.y);
    for (int i = first + 1; i < 3; i++) {
      place.x += (coarse.points().get(corners[i]).x - from.x) * weights[i] / cuts;
      place.y += (coarse.points().get(corners[i]).y - from.y) * weights[i] / cuts;
    }
    return place;
  }

  private double spacing(int[] corners, int[] weights) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < 3; i++) {
      least = weights[i] > 0 ? Math.min(least, spacings[corners[i]]) : least;
    }
    return least;
  }

  private List<int[]> triangulate(List<LatticePoint> lattice) {
    int[][] at = new int[cuts + 1][cuts + 1];
    for (int i = 0; i < lattice.size(); i++) {
      at[lattice.get(i).weights[1]][lattice.get(i).weights[2]] = i;
    }
    List<int[]> fine = new ArrayList<>();
    for (int i = 0; i < cuts; i++) {
      for (int j = 0; i + j < cuts; j++) {
        fine.add(new int[] {at[i][j], at[i + 1][j], at[i][j + 1]});
        if (i + j + 1 < cuts) {
          fine.add(new int[] {at[i + 1][j], at[i + 1][j + 1], at[i][j + 1]});
        }
      }
    }
    return fine;
  }

  private Optional<Face> face(int[] corners, int[] one, int[] other) {
    for (int opposite = 0; opposite < 3; opposite++) {
      if (one[opposite] == 0 && other[opposite] == 0) {
        return coarse.face(corners[(opposite + 1) % 3], corners[(opposite + 2) % 3]);
      }
    }
    return Optional.empty();
  }

  private Envelope envelope(int[] corners) {
    Envelope box = new Envelope();
    for (int corner : corners) {
      box.expandToInclude(coarse.points().get(corner));
    }
    return box;
  }

  private static long side(int lower, int higher) {
    return (long) lower << Integer.SIZE | higher;
  }
}
