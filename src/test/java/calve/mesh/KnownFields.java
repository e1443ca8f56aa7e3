package calve.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Functions of position that a mesh must carry without loss. */
final class KnownFields {
  /** Keeps a field that holds a linear function's value at each corner of a cell. */
  static final CellTransfer TRANSFER =
      (field, parent, corners, child) -> {
        if (field.name().equals("root")) {
          child[0] = parent[0];
          return;
        }
        Arrays.fill(child, 0);
        for (int at = 0; at < corners.length; at++) {
          child[at / child.length] += corners[at] * parent[at % child.length];
        }
      };

  /** Its inverse: takes each of the parent's corners from a child that has it. */
  static final CellMerge MERGE =
      (field, children, corners, parent) -> {
        if (field.name().equals("root")) {
          parent[0] = (children[0][0] + children[1][0]) / 2;
          return;
        }
        for (int child = 0; child < 2; child++) {
          for (int at = 0; at < corners[child].length; at++) {
            if (corners[child][at] == 1) {
              parent[at % parent.length] = children[child][at / parent.length];
            }
          }
        }
      };

  private KnownFields() {}

  static List<Field> on(Mesh mesh) {
    int dimension = mesh.dimension();
    double[] linear = new double[mesh.vertices().size()];
    Arrays.setAll(linear, vertex -> linear(point(mesh, vertex, vertex)));
    double[] quadratic = new double[2 * mesh.nodes().size()];
    int[] ends = mesh.nodeEnds();
    Arrays.setAll(quadratic, at -> quadratic(point(mesh, ends[at & ~1], ends[at | 1]), at % 2));
    double[] atCorners = Arrays.stream(mesh.cellVertices()).mapToDouble(v -> linear[v]).toArray();
    double[] roots = Arrays.stream(mesh.roots()).asDoubleStream().toArray();
    double[] atNodes = new double[mesh.nodes().size()];
    Arrays.setAll(atNodes, node -> -quadratic[2 * node + 1]);
    return List.of(
        new Field("root", Location.CELL, 1, roots),
        new Field("quadratic", Location.NODE, 2, quadratic),
        new Field("linear", Location.VERTEX, 1, linear),
        new Field("corners", Location.CELL, dimension + 1, atCorners),
        new Field("position", Location.VERTEX, dimension, mesh.initial()),
        new Field("another", Location.NODE, 1, atNodes));
  }

  /** Bisects the marked cells once, by a rule that knows them by their corners. */
  static MeshWithFields refine(Mesh mesh, boolean[] marks, List<Field> fields, long maxCells) {
    Set<String> marked =
        IntStream.range(0, marks.length)
            .filter(cell -> marks[cell])
            .mapToObj(cell -> Arrays.toString(MeshChecks.corners(mesh, cell)))
            .collect(Collectors.toSet());
    GuidedRule rule = (corners, surface, base, guide) -> marked.contains(Arrays.toString(corners));
    return mesh.refineBy(rule, new double[mesh.vertices().size()], fields, TRANSFER, maxCells)
        .orElseThrow();
  }

  static MeshWithFields refine(Mesh mesh, boolean[] marks, List<Field> fields) {
    return refine(mesh, marks, fields, Long.MAX_VALUE);
  }

  static MeshWithFields with(Mesh mesh) {
    return new MeshWithFields(mesh, on(mesh));
  }

  /** Compares point by point, ghosts included. */
  static void check(MeshWithFields carried, double tolerance) {
    List<Field> expected = on(carried.mesh());
    assertThat(carried.fields()).hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      Field found = carried.fields().get(i);
      double[] exact = expected.get(i).values();
      assertThat(found.name()).isEqualTo(expected.get(i).name());
      assertThat(found.values()).hasSameSizeAs(exact);
      double error =
          IntStream.range(0, exact.length)
              .mapToDouble(at -> Math.abs(found.values()[at] - exact[at]))
              .reduce(0, Math::max);
      assertThat(error).as(found.name()).isLessThanOrEqualTo(tolerance);
    }
  }

  private static double[] point(Mesh mesh, int a, int b) {
    int dimension = mesh.dimension();
    double[] point = new double[3];
    for (int axis = 0; axis < dimension; axis++) {
      point[axis] =
          (mesh.initial()[a * dimension + axis] + mesh.initial()[b * dimension + axis]) / 2;
    }
    return point;
  }

  private static double linear(double[] p) {
    return 1 + 2 * p[0] - 3 * p[1] + 5 * p[2];
  }

  private static double quadratic(double[] p, int component) {
    return component == 0
        ? p[0] * p[0] - 2 * p[0] * p[1] + 3 * p[1] * p[2] + p[2]
        : linear(p) * (p[0] + p[1] - p[2]);
  }
}
