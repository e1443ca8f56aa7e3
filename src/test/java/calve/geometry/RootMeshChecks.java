package calve.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import calve.failure.BadInput;
import calve.mesh.RootMesh;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Measures and checks of a root mesh, written apart from the code that builds one. */
public final class RootMeshChecks {
  public static final Flotation NINE_TENTHS = new Flotation(900, 1000);

  private RootMeshChecks() {}

  public static int cellCount(RootMesh mesh) {
    return mesh.cells().length / (mesh.dimension() + 1);
  }

  public static double[] point(RootMesh mesh, int vertex) {
    double[] point = new double[3];
    System.arraycopy(mesh.coordinates(), vertex * mesh.dimension(), point, 0, mesh.dimension());
    return point;
  }

  public static double[] distinct(RootMesh mesh, int axis) {
    return IntStream.range(0, mesh.surface().length)
        .mapToDouble(vertex -> point(mesh, vertex)[axis] + mesh.origin()[axis])
        .distinct()
        .sorted()
        .toArray();
  }

  public static double volume(RootMesh mesh) {
    return IntStream.range(0, cellCount(mesh)).mapToDouble(cell -> volume(mesh, cell)).sum();
  }

  public static double volume(RootMesh mesh, int cell) {
    int corners = mesh.dimension() + 1;
    return measure(
        mesh, IntStream.range(0, corners).mapToObj(i -> mesh.cells()[corners * cell + i]).toList());
  }

  /** The vertices of each face that answers to {@code name}. */
  static List<List<Integer>> faces(RootMesh mesh, String name) {
    return IntStream.range(0, mesh.cells().length)
        .filter(face -> mesh.faceTags()[face] >= 0)
        .filter(face -> mesh.faceNames().get(mesh.faceTags()[face]).contains(name))
        .mapToObj(face -> face(mesh, face))
        .toList();
  }

  public static double area(RootMesh mesh, String name) {
    return faces(mesh, name).stream().mapToDouble(face -> measure(mesh, face)).sum();
  }

  public static double area(RootMesh mesh, int tag) {
    return IntStream.range(0, mesh.cells().length)
        .filter(face -> mesh.faceTags()[face] == tag)
        .mapToDouble(face -> measure(mesh, face(mesh, face)))
        .sum();
  }

  /** The least angle, in degrees, of the surface's triangles as seen from above. */
  public static double leastPlanAngle(RootMesh mesh) {
    double least = 180;
    for (List<Integer> face : faces(mesh, "surface")) {
      for (int turn = 0; turn < 3; turn++) {
        List<Integer> from =
            List.of(face.get(turn), face.get((turn + 1) % 3), face.get((turn + 2) % 3));
        double[] a = edge(mesh, from, 1);
        double[] b = edge(mesh, from, 2);
        double angle = Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
        least = Math.min(least, Math.toDegrees(Math.abs(angle)));
      }
    }
    return least;
  }

  /** The ends of each stretch of the front's waterline. */
  public static List<List<double[]>> waterline(RootMesh mesh) {
    return faces(mesh, "front").stream()
        .map(face -> face.stream().map(v -> point(mesh, v)).filter(p -> p[2] == 0).toList())
        .filter(ends -> ends.size() == 2)
        .toList();
  }

  /** Tagged faces have one cell and the others two; no cell is flat and no vertex unused. */
  public static void assertSound(RootMesh mesh) {
    Map<List<Integer>, Integer> uses = new HashMap<>();
    for (int face = 0; face < mesh.cells().length; face++) {
      uses.merge(face(mesh, face), 1, Integer::sum);
    }
    for (int face = 0; face < mesh.cells().length; face++) {
      assertEquals(
          mesh.faceTags()[face] < 0 ? 2 : 1, uses.get(face(mesh, face)), "cells of a face");
    }
    for (int cell = 0; cell < cellCount(mesh); cell++) {
      assertTrue(volume(mesh, cell) > 0, "a flat cell");
    }
    assertEquals(mesh.surface().length, IntStream.of(mesh.cells()).distinct().count());
    assertEquals(
        mesh.faceNames().size(),
        IntStream.of(mesh.faceTags()).filter(t -> t >= 0).distinct().count());
    for (int vertex = 0; vertex < mesh.surface().length; vertex++) {
      double z = point(mesh, vertex)[mesh.dimension() - 1];
      assertTrue(mesh.base()[vertex] <= z && z <= mesh.surface()[vertex], "a vertex outside");
    }
  }

  public static void assertNoCellCrossesSeaLevel(RootMesh mesh) {
    int corners = mesh.dimension() + 1;
    for (int cell = 0; cell < cellCount(mesh); cell++) {
      var heights =
          IntStream.range(corners * cell, corners * (cell + 1))
              .mapToDouble(corner -> point(mesh, mesh.cells()[corner])[mesh.dimension() - 1])
              .summaryStatistics();
      assertTrue(heights.getMin() > -1e-9 || heights.getMax() < 1e-9, heights::toString);
    }
  }

  public static void assertRefused(Executable reading, String... words) {
    String message = assertThrows(BadInput.class, reading).toString();
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
  }

  private static List<Integer> face(RootMesh mesh, int face) {
    int first = face - face % (mesh.dimension() + 1);
    List<Integer> vertices = new ArrayList<>();
    for (int corner = first; corner <= first + mesh.dimension(); corner++) {
      if (corner != face) {
        vertices.add(mesh.cells()[corner]);
      }
    }
    vertices.sort(null);
    return vertices;
  }

  private static double measure(RootMesh mesh, List<Integer> vertices) {
    double[] a = edge(mesh, vertices, 1);
    if (vertices.size() == 2) {
      return Math.sqrt(dot(a, a));
    }
    double[] b = edge(mesh, vertices, 2);
    double[] normal = {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
    return vertices.size() == 3
        ? Math.sqrt(dot(normal, normal)) / 2
        : Math.abs(dot(normal, edge(mesh, vertices, 3))) / 6;
  }

  private static double[] edge(RootMesh mesh, List<Integer> vertices, int end) {
    double[] from = point(mesh, vertices.get(0));
    double[] to = point(mesh, vertices.get(end));
    return new double[] {to[0] - from[0], to[1] - from[1], to[2] - from[2]};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }
}
