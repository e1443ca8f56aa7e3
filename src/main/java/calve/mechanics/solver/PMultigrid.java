package calve.mechanics.solver;

import calve.mechanics.operator.Tangent;
import calve.mesh.Mesh;
import calve.petsc.Petsc;

/**
 * p-multigrid for the displacement block: one V(1,2) cycle from quadratic to linear elements.
 * Between the steps of the {@link ChebyshevSmoother} it adds {@code P A1^-1 P^T (b - A x)}, where P
 * interpolates a linear field at the nodes and the {@link CoarseSolver} inverts A1.
 */
final class PMultigrid implements AutoCloseable {
  private static final int STEPS_BEFORE = 1;
  private static final int STEPS_AFTER = 2;

  private final Tangent tangent;
  private final Mesh mesh;
  private final ChebyshevSmoother smoother;
  private final CoarseSolver linear;
  private final double[] coarseRight;
  private final double[] coarseX;

  /** Collective, as are all methods. */
  PMultigrid(Tangent tangent) {
    this.tangent = tangent;
    mesh = tangent.mesh;
    smoother = new ChebyshevSmoother(tangent);
    boolean stored = mesh.dimension() == 2 || Petsc.userGave(PetscCoarseSolver.CHOICE);
    linear = stored ? new PetscCoarseSolver(tangent) : new AmgCoarseSolver(tangent);
    coarseRight = new double[mesh.vertices().size() * mesh.dimension()];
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

  /** Sets the owned entries of x, which has room for ghosts. */
  void apply(double[] right, double[] x) {
    smoother.load(right);
    smoother.smooth(STEPS_BEFORE);
    smoother.restrictResidual(coarseRight);
    project(coarseRight);
    linear.solve(coarseRight, coarseX);
    project(coarseX);
    prolong(x);
    smoother.addTo(x);
    tangent.constraints.project(x);
    tangent.applyShear(x, tangent.scratch);
    smoother.load(right, tangent.scratch);
    smoother.smooth(STEPS_AFTER);
    smoother.addTo(x);
  }

  private void prolong(double[] x) {
    int d = mesh.dimension();
    int[] ends = mesh.nodeEnds();
    for (int node = 0; node < mesh.nodes().owned(); node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      x[node * d] = 0.5 * (coarseX[a] + coarseX[b]);
      x[node * d + 1] = 0.5 * (coarseX[a + 1] + coarseX[b + 1]);
      if (d == 3) {
        x[node * d + 2] = 0.5 * (coarseX[a + 2] + coarseX[b + 2]);
      }
    }
  }

  /** Removes the constrained components. */
  private void project(double[] atVertices) {
    tangent.constraints.projectAtVertices(atVertices);
  }

  @Override
  public void close() {
    linear.close();
    smoother.close();
  }
}
