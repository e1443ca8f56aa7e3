package calve.mechanics.solver;

import calve.fem.Arithmetic;
import calve.fem.FloatHalo;
import calve.mechanics.operator.Tangent;
import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The Chebyshev smoother for {@code A x = b}, preconditioned by {@link LineJacobi} as D. Its
 * polynomial damps the eigenvalues of {@code D^-1 A} from 0.1 to 1.15 times the largest, which
 * Lanczos iterations estimate.
 *
 * <p>It works in single precision: it starts from zero, so it never meets the large, nearly rigid
 * motions whose strains would be lost to rounding. All methods are collective.
 */
public final class ChebyshevSmoother implements AutoCloseable {
  private static final int LANCZOS_STEPS = 7;

  /** The bounds of the part that is damped, over the estimate of the largest eigenvalue. */
  private static final double UPPER = 1.15;

  private static final double LOWER = 0.1;

  private final Tangent tangent;
  private final LineJacobi jacobi;
  private final FloatHalo halo;
  private final int size;

  /** The correction, and this rank's share of {@code A x - b}. */
  public final float[] x;

  public final float[] residual;

  private final float[] relaxed;
  private final float[] direction;
  private double largest;

  public ChebyshevSmoother(Tangent tangent) {
    this.tangent = tangent;
    jacobi = new LineJacobi(tangent);
    halo = new FloatHalo(tangent.mesh.nodes(), tangent.mesh.dimension());
    size = tangent.displacements;
    x = new float[tangent.mesh.nodes().size() * tangent.mesh.dimension()];
    relaxed = new float[x.length];
    residual = new float[x.length];
    direction = new float[x.length];
  }

  /** Recomputes D from the tangent's moduli. */
  public void update() {
    jacobi.update();
  }

  /**
   * Sets the owned entries of {@link #x} by this many steps from zero, and uses up the {@link
   * #residual}.
   */
  public void smooth(int steps) {

    double centre = largest * (UPPER + LOWER) / 2;
    double radius = largest * (UPPER - LOWER) / 2;
    double ratio = radius / centre;
    sumResidual();
    jacobi.solve(residual, relaxed);
    Arrays.fill(direction, 0);
    turn((float) (-1 / centre), 0);
    System.arraycopy(direction, 0, x, 0, size);
    for (int step = 1; step < steps; step++) {
      addProduct(direction);
      jacobi.solve(residual, relaxed);
      double next = 1 / (2 * centre / radius - ratio);
      turn((float) (-2 * next / radius), (float) (next * ratio));
      Arithmetic.axpy(1, direction, x, size);
      ratio = next;
    }
  }

  /** Adds A times a displacement to the residual, and sums that on the owners. */
  void addProduct(float[] displacement) {
    tangent.constraints.project(displacement);
    halo.update(displacement);
    tangent.addShear(displacement, residual);
    sumResidual();
  }

  /** Estimates the largest eigenvalue by a few steps of conjugate gradients. */
  public void findSpectrum() {
    Ranks ranks = tangent.mesh.ranks();
    setRandomForces();
    Arrays.fill(direction, 0);
    RealMatrix lanczos = MatrixUtils.createRealMatrix(LANCZOS_STEPS, LANCZOS_STEPS);
    double before = 1;
    double lastAlpha = 1;
    for (int step = 0; step < LANCZOS_STEPS; step++) {
      jacobi.solve(x, relaxed);
      double energy = ranks.sum(Arithmetic.dot(x, relaxed, size));
      if (!(energy > 0) || (step > 0 && energy < 1e-10 * before)) {
        break;
      }
      double beta = step == 0 ? 0 : energy / before;
      turn(1, (float) beta);
      Arrays.fill(residual, 0);
      addProduct(direction);
      double next = energy / ranks.sum(Arithmetic.dot(direction, residual, size));
      Arithmetic.axpy((float) -next, residual, x, size);
      lanczos.setEntry(step, step, 1 / next + beta / lastAlpha);
      if (step > 0) {
        lanczos.setEntry(step, step - 1, Math.sqrt(beta) / lastAlpha);
        lanczos.setEntry(step - 1, step, Math.sqrt(beta) / lastAlpha);
      }
      before = energy;
      lastAlpha = next;
    }
    largest =
        Double.isFinite(lanczos.getFrobeniusNorm())
            ? Math.max(1, new EigenDecompositionSymmetric(lanczos).getEigenvalue(0))
            : Double.NaN;
  }

  private void sumResidual() {
    halo.accumulate(residual);
    Arrays.fill(residual, size, residual.length, 0);
    tangent.constraints.project(residual);
  }

  private void turn(float relaxedFactor, float directionFactor) {
    for (int i = 0; i < size; i++) {
      direction[i] = relaxedFactor * relaxed[i] + directionFactor * direction[i];
    }
  }

  /**
   * Sets x to a random right-hand side that does not depend on the partition. It is scaled by the
   * root of the diagonal, so that modes in broken ice count as much as others.
   */
  private void setRandomForces() {
    int d = tangent.mesh.dimension();
    long[] keys = tangent.mesh.nodes().keys();
    for (int i = 0; i < size; i++) {
      double noise = HashCommon.murmurHash3(keys[i / d] * d + i % d + 1) * 0x1p-63;
      x[i] = (float) (noise / Math.sqrt(jacobi.inverse[i]));
    }
    tangent.constraints.project(x);
  }

  @Override
  public void close() {
    halo.close();
  }
}
