package calve.geometry.gmsh;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/** The top and the bottom of an unstructured mesh, on the vertical through each vertex. */
final class Verticals {
  private static final double ROUND_OFF = 1e-9;

  private final Simplices mesh;
  private final double[] surface;
  private final double[] base;
  private double planArea;

  Verticals(Simplices mesh, int[] boundaryFaces) {
    this.mesh = mesh;
    surface = IntStream.range(0, mesh.vertexCount()).mapToDouble(mesh::z).toArray();
    base = surface.clone();
    STRtree roofsAndFloors = new STRtree();
    for (int face : boundaryFaces) {
      if (upwardArea(face) != 0) {
        int[] vertices = mesh.face(face);
        Envelope plan = new Envelope();
        IntStream.of(vertices).forEach(vertex -> plan.expandToInclude(x(vertex), y(vertex)));
        plan.expandBy(ROUND_OFF * plan.getDiameter());
        roofsAndFloors.insert(plan, vertices);
      }
    }
    for (int i = 0; i < surface.length; i++) {
      int vertex = i;
      Envelope point = new Envelope(x(vertex), x(vertex), y(vertex), y(vertex));
      roofsAndFloors.query(point, face -> pierce((int[]) face, vertex));
    }
    for (int face : boundaryFaces) {
      if (IntStream.of(mesh.face(face)).anyMatch(this::isOnTop)) {
        planArea += Math.max(0, upwardArea(face));
      }
    }
  }

  double[] surface() {
    return surface;
  }

  double[] base() {
    return base;
  }

  /** The area seen from above; a length in 2D. */
  double planArea() {
    return planArea;
  }

  private boolean isOnTop(int vertex) {
    return surface[vertex] - mesh.z(vertex) <= 1e-6 * (surface[vertex] - base[vertex]);
  }

  /** The z of the outward area vector, and exactly zero for a wall. */
  private double upwardArea(int face) {
    int[] vertices = mesh.face(face);
    double[] normal = mesh.normal(vertices);
    double up = normal[mesh.dimension() - 1];
    boolean isWall = Math.abs(up) <= 1e-6 * Arrays.stream(normal).map(Math::abs).sum();
    return isWall ? 0 : -Math.signum(mesh.cone(vertices, mesh.cells()[face])) * up;
  }

  private void pierce(int[] face, int vertex) {
    double[] weights = new double[face.length];
    double total = 0;
    for (int i = 0; i < face.length; i++) {
      int a = face[(i + 1) % face.length];
      int b = face[(i + 2) % face.length];
      weights[i] =
          face.length == 2
              ? (1 - 2 * i) * (x(a) - x(vertex))
              : (x(a) - x(vertex)) * (y(b) - y(vertex)) - (y(a) - y(vertex)) * (x(b) - x(vertex));
      total += weights[i];
    }
    double z = mesh.z(face[0]);
    for (int i = 0; i < face.length; i++) {
      if (!(weights[i] / total >= -ROUND_OFF)) {
        return;
      }
      z += weights[i] / total * (mesh.z(face[i]) - mesh.z(face[0]));
    }
    surface[vertex] = Math.max(surface[vertex], z);
    base[vertex] = Math.min(base[vertex], z);
  }

  private double x(int vertex) {
    return mesh.coordinate(vertex, 0);
  }

  private double y(int vertex) {
    return mesh.dimension() == 2 ? 0 : mesh.coordinate(vertex, 1);
  }
}
