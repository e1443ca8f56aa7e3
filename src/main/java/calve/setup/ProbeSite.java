package calve.setup;

import calve.job.Probe;
import calve.mesh.Mesh;
import calve.mesh.RootMesh;
import calve.mesh.query.ClosestPoint;
import calve.mesh.query.Faces;
import calve.parallel.Ranks;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Where in the mesh a probe lies.
 *
 * @param cell the local cell that holds it, or -1 on all other ranks
 * @param weights its barycentric coordinates in that cell
 * @param moved how far it had to be moved to reach the ice
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record ProbeSite(int cell, double[] weights, double moved) {
  /** The site of a probe that has no ice within reach. */
  static final ProbeSite GONE = new ProbeSite(-1, new double[0], Double.POSITIVE_INFINITY);

  boolean isGone() {
    return Double.isInfinite(moved);
  }

  /**
   * The ice's nearest point, if that is within reach. Of cells that tie, the one with the least
   * root and path is taken, whatever the partition. Collective.
   */
  static Optional<ProbeSite> find(Mesh mesh, Probe probe, double reach, double roundOff) {
    Ranks ranks = mesh.ranks();
    List<Candidate> left = candidates(mesh, probe, reach);
    double distance =
        ranks.min(left.stream().mapToDouble(c -> c.point.distance()).min().orElse(2 * reach));
    if (distance > reach) {
      return Optional.empty();
    }
    left.removeIf(c -> c.point.distance() > distance + roundOff);
    double outermost =
        ranks.max(left.stream().mapToDouble(c -> c.outwards).max().orElse(-Double.MAX_VALUE));
    left.removeIf(c -> c.outwards < outermost - roundOff);
    for (long[] identity : List.of(mesh.roots(), mesh.paths())) {
      long least =
          ranks.min(left.stream().mapToLong(c -> identity[c.cell]).min().orElse(Long.MAX_VALUE));
      left.removeIf(c -> identity[c.cell] != least);
    }
    return Optional.of(
        left.isEmpty()
            ? new ProbeSite(-1, new double[0], distance)
            : new ProbeSite(left.get(0).cell, left.get(0).point.weights(), distance));
  }

  /** {@code outwards} is z for a probe on the surface, -z for one on the base, and else 0. */
  private record Candidate(int cell, ClosestPoint point, double outwards) {}

  private static List<Candidate> candidates(Mesh mesh, Probe probe, double reach) {
    int dimension = mesh.dimension();
    boolean given = probe.level() == Probe.Level.GIVEN;
    double[] target = new double[given ? dimension : dimension - 1];
    for (int axis = 0; axis < target.length; axis++) {
      target[axis] = probe.at()[axis] - mesh.origin()[axis];
    }
    List<Candidate> candidates = new ArrayList<>();
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      if (!isNear(mesh, cell, target, reach)) {
        continue;
      }
      if (given) {
        int all = (1 << (dimension + 1)) - 1;
        candidates.add(new Candidate(cell, ClosestPoint.of(corners(mesh, cell), all, target), 0));
      } else {
        addFaces(mesh, cell, target, probe.level() == Probe.Level.SURFACE ? 1 : -1, candidates);
      }
    }
    return candidates;
  }

  /** Adds the cell's boundary faces that look up (1) or down (-1), as seen from above. */
  private static void addFaces(
      Mesh mesh, int cell, double[] target, int upwards, List<Candidate> candidates) {
    int dimension = mesh.dimension();
    double[] normal = new double[3];
    for (int opposite = 0; opposite <= dimension; opposite++) {
      int face = cell * (dimension + 1) + opposite;
      if (mesh.faceTags()[face] == RootMesh.INTERIOR) {
        continue;
      }
      Faces.areaVector(dimension, mesh.initial(), mesh.cellVertices(), face, normal);
      if (upwards * normal[2] > 1e-6 * Math.hypot(normal[0], normal[1])) {
        double[][] corners = corners(mesh, cell);
        int onFace = ((1 << (dimension + 1)) - 1) ^ (1 << opposite);
        ClosestPoint point = ClosestPoint.of(corners, onFace, target);
        double z = ClosestPoint.interpolate(corners, point.weights(), dimension - 1);
        candidates.add(new Candidate(cell, point, upwards * z));
      }
    }
  }

  private static boolean isNear(Mesh mesh, int cell, double[] target, double reach) {
    int dimension = mesh.dimension();
    for (int axis = 0; axis < target.length; axis++) {
      double min = Double.POSITIVE_INFINITY;
      double max = Double.NEGATIVE_INFINITY;
      for (int corner = 0; corner <= dimension; corner++) {
        int vertex = mesh.cellVertices()[cell * (dimension + 1) + corner];
        min = Math.min(min, mesh.initial()[vertex * dimension + axis]);
        max = Math.max(max, mesh.initial()[vertex * dimension + axis]);
      }
      if (!(min - reach <= target[axis] && target[axis] <= max + reach)) {
        return false;
      }
    }
    return true;
  }

  private static double[][] corners(Mesh mesh, int cell) {
    int dimension = mesh.dimension();
    double[][] corners = new double[dimension + 1][dimension];
    for (int corner = 0; corner <= dimension; corner++) {
      int vertex = mesh.cellVertices()[cell * (dimension + 1) + corner];
      System.arraycopy(mesh.initial(), vertex * dimension, corners[corner], 0, dimension);
    }
    return corners;
  }
}
