package calve.motion;

import calve.fem.Arithmetic;
import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.Quadrature;
import calve.fem.ScreenedPoisson;
import calve.mesh.Mesh;
import calve.mesh.Simplex;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Arbitrary Lagrangian-Eulerian (ALE) motion of the mesh. After a step the vertices move by m,
 * where {@code g m - div((2 l)^2 (1 - g) grad m) = g u}. That is u itself in intact ice, and keeps
 * the cells of a crack from turning inside out.
 */
public final class MeshMotion implements AutoCloseable {
  /** The least g, so that the equation stays solvable. */
  private static final double FLOOR = 1e-6;

  private final DeformedMesh shape;
  private final Mesh mesh;
  private final int d;
  private final double lengthScale;
  private final double loose;
  private final @Nullable ScreenedPoisson smoother;

  /**
   * Collective.
   *
   * @param lengthScale 0 for ice that stays intact
   * @param loose a cell with a corner whose damage reaches this has g = 0
   */
  public MeshMotion(DeformedMesh shape, double lengthScale, double loose) {
    this.shape = shape;
    this.loose = loose;
    this.lengthScale = lengthScale;
    mesh = shape.mesh();
    d = mesh.dimension();
    smoother = lengthScale > 0 ? new ScreenedPoisson("motion", shape) : null;
  }

  /**
   * The new positions; empty if a cell would turn inside out. Collective.
   *
   * @param damage at each vertex; 1 where the ice must not steer the mesh
   */
  public Optional<double[]> positionsAfter(
      double[] displacement, double[] damage, Constraints constraints) {
    double[] motion = new double[mesh.vertices().size() * d];
    Arrays.setAll(motion, at -> displacement[mesh.vertexNodes()[at / d] * d + at % d]);
    if (smoother != null) {
      double[] wanted = motion.clone();
      smooth(smoother, damage, constraints, motion);
      obey(constraints, wanted, motion);
    }
    Arithmetic.axpby(1, shape.positions(), 1, motion, motion.length);
    boolean inverted = false;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      inverted |= !(Simplex.volume(d, motion, mesh.cellVertices(), cell * (d + 1)) > 0);
    }
    return mesh.ranks().any(inverted) ? Optional.empty() : Optional.of(motion);
  }

  private void smooth(
      ScreenedPoisson solver, double[] damage, Constraints constraints, double[] motion) {
    Quadrature rule = Quadrature.degreeTwo(d);
    int[] vertices = mesh.cellVertices();
    double[] mass = new double[mesh.vertices().size()];
    double[] broken = new double[mesh.cellCount()];
    for (int cell = 0; cell < broken.length; cell++) {
      boolean steers = true;
      for (int corner = 0; corner <= d; corner++) {
        steers &= damage[vertices[cell * (d + 1) + corner]] < loose;
      }
      for (int point = 0; point <= d; point++) {
        double sound = 1 - rule.interpolate(damage, vertices, cell * (d + 1), point);
        double g = steers ? (1 - FLOOR) * sound * sound + FLOOR : 0;
        broken[cell] += (1 - g) / (d + 1);
        for (int corner = 0; corner <= d; corner++) {
          mass[vertices[cell * (d + 1) + corner]] +=
              shape.metrics().volumes()[cell]
                  / (d + 1)
                  * g
                  * rule.points()[point * (d + 1) + corner];
        }
      }
    }
    solver.setDiffusion(shape.metrics(), cell -> 4 * lengthScale * lengthScale * broken[cell]);
    double[] component = new double[mass.length];
    double[] source = new double[mass.length];
    for (int axis = 0; axis < d; axis++) {
      for (int vertex = 0; vertex < mass.length; vertex++) {
        // A crumb may have fallen for kilometres, which makes no first guess.
        component[vertex] = mass[vertex] > 0 ? motion[vertex * d + axis] : 0;
        source[vertex] = mass[vertex] * component[vertex];
      }
      solver.solve(mass, source, component, heldAlong(axis, constraints));
      for (int vertex = 0; vertex < mass.length; vertex++) {
        motion[vertex * d + axis] = component[vertex];
      }
    }
  }

  private int[] heldAlong(int axis, Constraints constraints) {
    return IntStream.range(0, constraints.nodes().length)
        .filter(index -> constraints.projections()[(index * d + axis) * d + axis] < 1e-6)
        .map(constraints::vertexAt)
        .filter(vertex -> vertex >= 0)
        .toArray();
  }

  /** Gives supported vertices the ice's own motion in the directions that are held. */
  private void obey(Constraints constraints, double[] wanted, double[] motion) {
    for (int index = 0; index < constraints.nodes().length; index++) {
      int vertex = constraints.vertexAt(index);
      if (vertex >= 0) {
        for (int at = vertex * d; at < (vertex + 1) * d; at++) {
          motion[at] -= wanted[at];
        }
        Constraints.multiply(constraints.projections(), index * d * d, d, motion, vertex * d, 1);
        for (int at = vertex * d; at < (vertex + 1) * d; at++) {
          motion[at] += wanted[at];
        }
      }
    }
  }

  @Override
  public void close() {
    if (smoother != null) {
      smoother.close();
    }
  }
}
