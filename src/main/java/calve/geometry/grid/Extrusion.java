package calve.geometry.grid;

import calve.geometry.slab.FaceTags;
import calve.mesh.RootMesh;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Tetrahedra between columns of vertices that stand on a plan's triangles. The columns climb in one
 * order that all triangles share, so their sides match even if the columns differ in length.
 */
final class Extrusion {
  /** Names the face under a side of a triangle, if that side is on the ice's edge. */
  @FunctionalInterface
  interface Sides {
    Optional<Face> face(int one, int other);
  }

  /** The triangles that the columns stand on. */
  record Footing(List<Coordinate> points, List<int[]> triangles, Sides sides) {
    static Footing of(PlanMesh plan) {
      return new Footing(plan.points(), plan.triangles(), plan::face);
    }
  }

  private final Footing plan;
  private final double[][] columns;
  private final int[] firstVertex;
  private final double[] turns;
  private final IntArrayList cells = new IntArrayList();
  private final IntArrayList faces = new IntArrayList();
  private final Map<Integer, String> labels = new HashMap<>();

  private Extrusion(Footing plan, double[][] columns) {
    this.plan = plan;
    this.columns = columns;
    firstVertex = new int[columns.length + 1];
    for (int i = 0; i < columns.length; i++) {
      firstVertex[i + 1] = firstVertex[i] + columns[i].length;
    }
    turns = Arrays.stream(columns).flatMapToDouble(z -> Arrays.stream(turns(z))).toArray();
  }

  /** The mesh of a column of ascending heights on each of the plan's points. */
  static RootMesh mesh(Footing plan, double[][] columns, double[] origin) {
    return new Extrusion(plan, columns).build(origin);
  }

  /** When each step up is taken. Every column reaches sea level before any goes above it. */
  private static double[] turns(double[] column) {
    int below = (int) Arrays.stream(column).filter(z -> z <= 0).skip(1).count();
    int above = column.length - 1 - below;
    return IntStream.range(0, column.length)
        .mapToDouble(k -> k <= below ? (k - 0.5) / below - 1 : (k - below - 0.5) / above)
        .toArray();
  }

  private RootMesh build(double[] origin) {
    int count = firstVertex[columns.length];
    double[] coordinates = new double[3 * count];
    double[] surface = new double[count];
    double[] base = new double[count];
    for (int i = 0; i < columns.length; i++) {
      for (int level = 0; level < columns[i].length; level++) {
        int vertex = firstVertex[i] + level;
        coordinates[3 * vertex] = plan.points().get(i).x;
        coordinates[3 * vertex + 1] = plan.points().get(i).y;
        coordinates[3 * vertex + 2] = columns[i][level];
        surface[vertex] = columns[i][columns[i].length - 1];
        base[vertex] = columns[i][0];
      }
    }
    plan.triangles().forEach(this::climb);
    int[] used = faces.intStream().filter(face -> face >= 0).distinct().sorted().toArray();
    int[] tags =
        faces.intStream().map(face -> face < 0 ? face : Arrays.binarySearch(used, face)).toArray();
    List<String> names = IntStream.of(used).mapToObj(labels::get).toList();
    return new RootMesh(
        3, origin, coordinates, surface, base, cells.toIntArray(), tags, FaceTags.named(names));
  }

  private int use(Face face) {
    labels.put(face.ordinal(), face.label());
    return face.ordinal();
  }

  /** Each step of one corner up its column sweeps out a tetrahedron. */
  private void climb(int[] triangle) {
    int[] points = IntStream.of(triangle).sorted().toArray();
    int[] at = IntStream.of(points).map(point -> firstVertex[point]).toArray();
    int steps = IntStream.of(points).map(point -> columns[point].length - 1).sum();
    for (int step = 0; step < steps; step++) {
      int mover = -1;
      for (int i = 0; i < 3; i++) {
        boolean canClimb = at[i] + 1 < firstVertex[points[i] + 1];
        mover = canClimb && (mover < 0 || turns[at[i] + 1] < turns[at[mover] + 1]) ? i : mover;
      }
      for (int i = 0; i < 3; i++) {
        cells.add(at[i]);
        if (i == mover) {
          faces.add(step == steps - 1 ? use(Face.SURFACE) : RootMesh.INTERIOR);
        } else {
          faces.add(
              (int)
                  plan.sides()
                      .face(points[mover], points[3 - mover - i])
                      .map(this::use)
                      .orElse(RootMesh.INTERIOR));
        }
      }
      cells.add(++at[mover]);
      faces.add(step == 0 ? use(Face.BASE) : RootMesh.INTERIOR);
    }
  }
}
