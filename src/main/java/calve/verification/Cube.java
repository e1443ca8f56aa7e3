package calve.verification;

import calve.fem.DeformedMesh;
import calve.fem.Quadrature;
import calve.fem.State;
import calve.geometry.slab.KuhnMesh;
import calve.mesh.Mesh;
import calve.mesh.RefinementRule;
import calve.mesh.RootMesh;
import calve.parallel.Ranks;
import java.util.List;
import java.util.stream.IntStream;

/** A meshed square or cube with an empty state, for the cases that a job cannot express. */
record Cube(Mesh mesh, DeformedMesh shape, State state) implements AutoCloseable {
  /** Its lowest corner is at the height {@code base} on the z axis. Collective. */
  static Cube of(
      int dimension, double side, int cells, double base, RefinementRule rule, Ranks ranks) {
    double[] x = IntStream.rangeClosed(0, cells).mapToDouble(i -> side * i / cells).toArray();
    double[] z = IntStream.rangeClosed(0, cells).mapToDouble(i -> base + x[i]).toArray();
    RootMesh root = dimension == 2 ? KuhnMesh.mesh(x, z) : KuhnMesh.mesh(x, x, z);
    Mesh mesh = Mesh.distribute(root, ranks, rule);
    return new Cube(
        mesh,
        new DeformedMesh(mesh, mesh.initial().clone()),
        new State(mesh, Quadrature.degreeTwo(dimension), List.of()));
  }

  /** The place of one of a rule's points in a cell. */
  double[] place(Quadrature rule, int cell, int point) {
    int d = mesh.dimension();
    double[] place = new double[d];
    for (int corner = 0; corner <= d; corner++) {
      int vertex = mesh.cellVertices()[cell * (d + 1) + corner];
      for (int axis = 0; axis < d; axis++) {
        place[axis] += rule.points()[point * (d + 1) + corner] * mesh.initial()[vertex * d + axis];
      }
    }
    return place;
  }

  /** A linear field at one of a rule's points in a cell. */
  double linear(double[] field, Quadrature rule, int cell, int point) {
    return rule.interpolate(field, mesh.cellVertices(), cell * rule.corners(), point);
  }

  @Override
  public void close() {
    mesh.close();
  }
}
