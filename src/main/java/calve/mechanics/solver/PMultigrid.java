package calve.mechanics.solver;

import calve.fem.Arithmetic;
import calve.mechanics.operator.Tangent;
import calve.mesh.Mesh;
import calve.petsc.Petsc;
import java.util.Arrays;

/**
 * p-multigrid for the displacement block: one V(0,3) cycle from quadratic to linear elements. It
 * starts from {@code P A1^-1 P^T b}, where P interpolates a linear field at the nodes and the
 * {@link CoarseSolver} inverts A1, and the {@link ChebyshevSmoother} improves that. Smoothing
 * afterwards alone converges as fast, and the residual of a linear field is cheap.
 */
final class PMultigrid implements AutoCloseable {
  private static final int STEPS = 3;

  /**
   * Scales the right-hand side, so that displacements in single precision do not become subnormal,
   * which is slow.
   */
  private static final double SCALE = 0x1p30;

  private final Tangent tangent;
  private final Mesh mesh;
  private final int d;
  private final ChebyshevSmoother smoother;
  private final CoarseSolver linear;
  private final double[] coarseRight;
  private final double[] coarseX;

  /** Collective, as are all methods. */
  PMultigrid(Tangent tangent) {
    this.tangent = tangent;
    mesh = tangent.mesh;
    d = mesh.dimension();
    smoother = new ChebyshevSmoother(tangent);
    boolean stored = d == 2 || Petsc.userGave(PetscCoarseSolver.CHOICE);
    linear = stored ? new PetscCoarseSolver(tangent) : new AmgCoarseSolver(tangent);
    coarseRight = new double[mesh.vertices().size() * d];
    coarseX = new double[coarseRight.length];
  }

  /** Updates the smoother's diagonal and lines from the tangent's moduli. */
  void refresh() {
    smoother.update();
  }

  /** Also estimates the spectrum again, and rebuilds the coarse solver. */
  void rebuild() {
    smoother.update();
    smoother.findSpectrum();
    linear.rebuild();
  }

  /**
   * Turns the owned entries of a right-hand side, times its {@link RowScaling}, into a
   * displacement.
   */
  void apply(double[] field) {
    restrict(field);
    tangent.constraints.projectAtVertices(coarseRight);
    linear.solve(coarseRight, coarseX);
    tangent.constraints.projectAtVertices(coarseX);
    prolong(smoother.x);
    tangent.addLinearShear(coarseX, smoother.x, smoother.residual);
    if (tangent.constraints.bend(coarseX, smoother.x)) {
      tangent.addShear(smoother.x, smoother.residual);
    }
    smoother.smooth(STEPS);
    sum(field);
    tangent.constraints.project(field);
  }

  /** Multiplies the owned entries of a displacement by the block that the cycle inverts. */
  void multiply(double[] field) {
    Arithmetic.narrow(field, smoother.x);
    Arrays.fill(smoother.residual, 0);
    smoother.addProduct(smoother.x);
    Arrays.setAll(field, i -> smoother.residual[i]);
  }

  /** Also sets the smoother's residual to minus the right-hand side. */
  private void restrict(double[] right) {
    int[] ends = mesh.nodeEnds();
    float[] residual = smoother.residual;
    Arrays.fill(coarseRight, 0);
    Arrays.fill(residual, tangent.displacements, residual.length, 0);
    for (int node = 0; node < mesh.nodes().owned(); node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      double half = SCALE / 2 / tangent.rowScaling.factor(node * d);
      double first = half * right[node * d];
      double second = half * right[node * d + 1];
      residual[node * d] = (float) (-2 * first);
      residual[node * d + 1] = (float) (-2 * second);
      coarseRight[a] += first;
      coarseRight[a + 1] += second;
      coarseRight[b] += first;
      coarseRight[b + 1] += second;
      if (d == 3) {
        double third = half * right[node * d + 2];
        residual[node * d + 2] = (float) (-2 * third);
        coarseRight[a + 2] += third;
        coarseRight[b + 2] += third;
      }
    }
  }

  private void prolong(float[] x) {
    int[] ends = mesh.nodeEnds();
    for (int node = 0; node < mesh.nodes().size(); node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      x[node * d] = (float) (0.5 * (coarseX[a] + coarseX[b]));
      x[node * d + 1] = (float) (0.5 * (coarseX[a + 1] + coarseX[b + 1]));
      if (d == 3) {
        x[node * d + 2] = (float) (0.5 * (coarseX[a + 2] + coarseX[b + 2]));
      }
    }
  }

  /** Of the coarse field, in double precision, and what the smoother adds to it. */
  private void sum(double[] field) {
    int[] ends = mesh.nodeEnds();
    float[] x = smoother.x;
    for (int node = 0; node < mesh.nodes().owned(); node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      field[node * d] = (0.5 * (coarseX[a] + coarseX[b]) + x[node * d]) / SCALE;
      field[node * d + 1] = (0.5 * (coarseX[a + 1] + coarseX[b + 1]) + x[node * d + 1]) / SCALE;
      if (d == 3) {
        field[node * d + 2] = (0.5 * (coarseX[a + 2] + coarseX[b + 2]) + x[node * d + 2]) / SCALE;
      }
    }
  }

  @Override
  public void close() {
    linear.close();
    smoother.close();
  }
}
