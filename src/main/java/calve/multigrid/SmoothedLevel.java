package calve.multigrid;

import calve.parallel.Ranks;
import java.util.Arrays;

/**
 * One level of a smoothed-aggregation V-cycle: a forward Gauss-Seidel sweep, the coarse correction
 * {@code x += P (P^T A P)^-1 P^T (b - A x)}, and a backward sweep.
 */
final class SmoothedLevel implements Level {
  /** PETSc factorises this many unknowns faster than another level could be set up. */
  private static final int SMALL = 600;

  /** With fewer points a rank, most are shared, and PETSc does better by using fewer ranks. */
  private static final int FEWEST_A_RANK = 100;

  private final BlockMatrix matrix;
  private final GaussSeidel smoother;
  private final Prolongation prolongation;
  private final Level next;
  private final double[] residual;
  private final double[] coarseRight;
  private final double[] coarseX;

  private SmoothedLevel(BlockMatrix matrix, long points, Ranks ranks) {
    this.matrix = matrix;
    smoother = new GaussSeidel(matrix);
    prolongation = new Prolongation(matrix, ranks);
    next = below(Galerkin.product(matrix, prolongation), points, ranks);
    residual = new double[matrix.points.size() * matrix.width];
    coarseRight = new double[prolongation.coarse.size() * 6];
    coarseX = new double[coarseRight.length];
  }

  /** The levels of a matrix that came from one with {@code pointsAbove} points on all ranks. */
  static Level below(BlockMatrix matrix, long pointsAbove, Ranks ranks) {
    long points = ranks.sum((long) matrix.points.owned());
    boolean last =
        points * matrix.width <= SMALL
            || points < (long) FEWEST_A_RANK * ranks.size()
            || points > pointsAbove / 3 * 2;
    return last
        ? new CoarsestLevel(matrix, points * matrix.width, ranks)
        : new SmoothedLevel(matrix, points, ranks);
  }

  @Override
  public void solve(double[] right, double[] x) {
    matrix.points.halo().accumulate(right, matrix.width);
    Arrays.fill(right, matrix.points.owned() * matrix.width, right.length, 0);
    smoother.forward(right, x, residual);
    prolongation.restrict(residual, coarseRight);
    next.solve(coarseRight, coarseX);
    prolongation.prolong(coarseX, x);
    smoother.backward(right, x, residual);
  }

  @Override
  public void close() {
    next.close();
    prolongation.close();
  }
}
