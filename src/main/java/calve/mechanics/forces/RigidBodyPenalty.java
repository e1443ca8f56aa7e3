package calve.mechanics.forces;

import calve.fem.Constraints;
import calve.fem.DeformedMesh;
import calve.fem.springs.NodalSprings;
import calve.fracture.Pieces;
import calve.mesh.Mesh;
import calve.mesh.query.PartSums;
import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Keeps free pieces of ice from drifting and turning, which nothing else resists. A weak spring
 * pulls on each piece's mean motion, so it strains no ice. The tangent takes a spring at each
 * vertex in its place, which keeps it sparse and differs by far less than Newton's method can
 * notice.
 */
final class RigidBodyPenalty {
  /** The spring is as stiff as a solid with this modulus, in pascals, over the piece's radius. */
  private static final double MODULUS = 1e5;

  private final DeformedMesh shape;
  private final Constraints constraints;
  private final Mesh mesh;
  private final int d;

  /** Drift along x; and in 3D along y, and turning. */
  private final int modes;

  private final NodalSprings local;
  private final double[] mode = new double[9];
  private double[] masses = new double[0];
  private double[] marks = new double[0];
  private int[] pieces = new int[0];

  /** For each piece: the x and y of its centre, its radius, and its mass. */
  private double[] frames = new double[0];

  /** For each piece, the matrix that turns its mass-weighted modes into the spring's pull. */
  private double[] pulls = new double[0];

  /** Null while no piece on any rank is free. */
  private @Nullable PartSums sums;

  private int[] here = new int[0];

  RigidBodyPenalty(DeformedMesh shape, Constraints constraints) {
    this.shape = shape;
    this.constraints = constraints;
    mesh = shape.mesh();
    d = mesh.dimension();
    modes = d == 2 ? 1 : 3;
    local = new NodalSprings(d, 1);
  }

  NodalSprings local() {
    return local;
  }

  /**
   * Finds the free motions of each piece. One with a vertex whose mark is positive has none.
   * Collective.
   */
  void update(Pieces parts, double[] vertexMasses, double[] heldMarks) {
    marks = heldMarks;
    pieces = parts.ofVertex();
    masses = vertexMasses;
    PartSums shares = new PartSums(mesh, parts.parts());
    here = shares.here();
    measure(parts.count(), shares);
    double[] held = new double[parts.count() * modes * modes];
    double[] inertia = new double[held.length];
    addProducts(held, inertia);
    shares.sum(held, modes * modes);
    shares.sum(inertia, modes * modes);
    pulls = new double[held.length];
    boolean[] free = new boolean[parts.count()];
    boolean any = false;
    for (int piece : here) {
      free[piece] = findPull(piece, held, inertia);
      any |= free[piece];
    }
    sums = mesh.ranks().any(any) ? shares : null;
    local.clear();
    int[] node = new int[1];
    double[] stiffness = new double[1];
    for (int vertex = 0; vertex < mesh.vertices().owned() && any; vertex++) {
      for (int axis = 0; axis < d - 1 && pieces[vertex] >= 0 && free[pieces[vertex]]; axis++) {
        Arrays.fill(mode, 0);
        mode[axis] = 1;
        node[0] = mesh.vertexNodes()[vertex];
        stiffness[0] = stiffness(pieces[vertex]) * masses[vertex];
        local.add(node, mode, stiffness);
      }
    }
  }

  /** Adds the springs' forces to this rank's own nodes. Collective. */
  void addForces(double[] displacement, double[] forces) {
    PartSums shares = sums;
    if (shares == null) {
      return;
    }
    double[] amounts = new double[frames.length / 4 * modes];
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      for (int at = 0; at < modesAt(vertex) * d; at++) {
        amounts[pieces[vertex] * modes + at / d] +=
            masses[vertex] * mode[at] * displacement[mesh.vertexNodes()[vertex] * d + at % d];
      }
    }
    shares.sum(amounts, modes);
    for (int piece : here) {
      if (modes == 1) {
        amounts[piece] *= pulls[piece];
      } else {
        Constraints.multiply(pulls, 9 * piece, 3, amounts, 3 * piece, 1);
      }
    }
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      for (int at = modesAt(vertex) * d - 1; at >= 0; at--) {
        forces[mesh.vertexNodes()[vertex] * d + at % d] +=
            masses[vertex] * mode[at] * amounts[pieces[vertex] * modes + at / d];
      }
    }
  }

  private double stiffness(int piece) {
    return MODULUS / (frames[4 * piece + 2] * frames[4 * piece + 2]);
  }

  private void measure(int count, PartSums shares) {
    frames = new double[4 * count];
    double[] x = shape.positions();
    for (int vertex = 0; vertex < mesh.vertices().owned(); vertex++) {
      if (pieces[vertex] >= 0) {
        double across = d == 3 ? x[vertex * d + 1] : 0;
        frames[4 * pieces[vertex]] += masses[vertex] * x[vertex * d];
        frames[4 * pieces[vertex] + 1] += masses[vertex] * across;
        frames[4 * pieces[vertex] + 2] +=
            masses[vertex] * (x[vertex * d] * x[vertex * d] + across * across);
        frames[4 * pieces[vertex] + 3] += masses[vertex];
      }
    }
    shares.sum(frames, 4);
    for (int piece : here) {
      int at = 4 * piece;
      double mass = frames[at + 3];
      frames[at] /= mass;
      frames[at + 1] /= mass;
      double spread =
          frames[at + 2] / mass - frames[at] * frames[at] - frames[at + 1] * frames[at + 1];
      frames[at + 2] = Math.sqrt(Math.max(spread, Math.pow(mass, 2.0 / d) / 12));
    }
  }

  /** Fills {@link #mode} with the motions of a vertex, and returns their number: 0 if broken. */
  private int modesAt(int vertex) {
    if (pieces[vertex] < 0) {
      return 0;
    }
    Arrays.fill(mode, 0);
    mode[0] = 1;
    if (d == 3) {
      int at = 4 * pieces[vertex];
      mode[4] = 1;
      mode[6] = (frames[at + 1] - shape.positions()[3 * vertex + 1]) / frames[at + 2];
      mode[7] = (shape.positions()[3 * vertex] - frames[at]) / frames[at + 2];
    }
    return modes;
  }

  /**
   * For each pair of each piece's modes: their product in what the supports forbid, and in mass.
   */
  private void addProducts(double[] held, double[] inertia) {
    int owned = mesh.vertices().owned();
    for (int vertex = 0; vertex < owned; vertex++) {
      if (modesAt(vertex) > 0) {
        addProducts(vertex, masses[vertex], inertia);
        if (marks[vertex] > 0) {
          addProducts(vertex, 1, held);
        }
      }
    }
    for (int index = 0; index < constraints.nodes().length; index++) {
      int vertex = constraints.vertexAt(index);
      if (vertex >= 0 && vertex < owned && modesAt(vertex) > 0) {
        addProducts(vertex, 1, held);
        for (int k = 0; k < modes; k++) {
          Constraints.multiply(constraints.projections(), index * d * d, d, mode, k * d, 1);
        }
        addProducts(vertex, -1, held);
      }
    }
  }

  private void addProducts(int vertex, double weight, double[] sums) {
    for (int a = 0; a < modes; a++) {
      for (int b = 0; b < modes; b++) {
        double product = 0;
        for (int i = 0; i < d; i++) {
          product += mode[a * d + i] * mode[b * d + i];
        }
        sums[(pieces[vertex] * modes + a) * modes + b] += weight * product;
      }
    }
  }

  /** Sets a piece's pull, and says whether it has any free motion. */
  private boolean findPull(int piece, double[] held, double[] inertia) {
    var eigen = new EigenDecompositionSymmetric(matrix(held, piece));
    RealMatrix free = MatrixUtils.createRealMatrix(modes, modes);
    for (int k = 0; k < modes; k++) {
      if (eigen.getEigenvalue(k) < 1e-4) {
        free = free.add(eigen.getEigenvector(k).outerProduct(eigen.getEigenvector(k)));
      }
    }
    if (free.getTrace() < 0.5) {
      return false;
    }
    // The part that is not free is filled in, so that the inverse exists, and then taken out.
    double mass = frames[4 * piece + 3];
    RealMatrix filled =
        MatrixUtils.createRealIdentityMatrix(modes).subtract(free).scalarMultiply(mass);
    RealMatrix moving = free.multiply(matrix(inertia, piece)).multiply(free).add(filled);
    RealMatrix pull =
        free.multiply(new SingularValueDecomposition(moving).getSolver().getInverse());
    for (int at = 0; at < modes * modes; at++) {
      pulls[piece * modes * modes + at] = stiffness(piece) * pull.getEntry(at / modes, at % modes);
    }
    return true;
  }

  private RealMatrix matrix(double[] sums, int piece) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(modes, modes);
    for (int at = 0; at < modes * modes; at++) {
      matrix.setEntry(at / modes, at % modes, sums[piece * modes * modes + at]);
    }
    return matrix;
  }
}
