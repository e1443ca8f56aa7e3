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

  /** Scales the right-hand side, so that displacements do not become subnormal, which is slow. */
  private static final double SCALE = 0x1p30;

  private final Tangent tangent;
  private final LineJacobi jacobi;
  private final FloatHalo halo;
  private final int size;

  /** Minus the right-hand side, with zeros in the ghosts. */
  private final float[] negativeRhs;

  private final float[] x;
  private final float[] residual;
  private final float[] direction;
  private double largest;

  public ChebyshevSmoother(Tangent tangent) {
    this.tangent = tangent;
    jacobi = new LineJacobi(tangent);
    halo = new FloatHalo(tangent.mesh.nodes(), tangent.mesh.dimension());
    size = tangent.displacements;
    x = new float[tangent.mesh.nodes().size() * tangent.mesh.dimension()];
    negativeRhs = new float[x.length];
    residual = new float[x.length];
    direction = new float[x.length];
  }

  /** Recomputes D from the tangent's moduli. */
  public void update() {
    jacobi.update();
  }

  /** Sets the right-hand side to {@code right - forces}. */
  public void load(double[] right, double[] forces) {
    for (int i = 0; i < size; i++) {
      negativeRhs[i] = (float) (SCALE * (forces[i] - right[i]));
    }
  }

  public void load(double[] right) {
    for (int i = 0; i < size; i++) {
      negativeRhs[i] = (float) (-SCALE * right[i]);
    }
  }

  /** Takes this many steps from zero. */
  public void smooth(int steps) {
    double centre = largest * (UPPER + LOWER) / 2;
    double radius = largest * (UPPER - LOWER) / 2;
    double ratio = radius / centre;
    System.arraycopy(negativeRhs, 0, residual, 0, size);
    relax();
    start((float) (-1 / centre));
    for (int step = 1; step < steps; step++) {
      findResidual(x, negativeRhs);
      relax();
      double next = 1 / (2 * centre / radius - ratio);
      advance((float) (-2 * next / radius), (float) (next * ratio));
      ratio = next;
    }
    tangent.constraints.project(x);
  }

  /** Adds the smoothed displacement to the owned entries of a field. */
  void addTo(double[] field) {
    for (int i = 0; i < size; i++) {
      field[i] += x[i] * (1 / SCALE);
    }
  }

  /** Restricts this rank's share of {@code b - A x} to the linear elements. */
  void restrictResidual(double[] atVertices) {
    halo.update(x);
    System.arraycopy(negativeRhs, 0, residual, 0, negativeRhs.length);
    tangent.addShear(x, residual);
    tangent.constraints.project(residual);
    int d = tangent.mesh.dimension();
    int[] ends = tangent.mesh.nodeEnds();
    Arrays.fill(atVertices, 0);
    for (int node = 0; node < ends.length / 2; node++) {
      int a = ends[2 * node] * d;
      int b = ends[2 * node + 1] * d;
      double first = residual[node * d] * (-0.5 / SCALE);
      double second = residual[node * d + 1] * (-0.5 / SCALE);
      atVertices[a] += first;
      atVertices[a + 1] += second;
      atVertices[b] += first;
      atVertices[b + 1] += second;
      if (d == 3) {
        double third = residual[node * d + 2] * (-0.5 / SCALE);
        atVertices[a + 2] += third;
        atVertices[b + 2] += third;
      }
    }
  }

  /** Estimates the largest eigenvalue by a few steps of conjugate gradients. */
  public void findSpectrum() {
    Ranks ranks = tangent.mesh.ranks();
    setRandomForces();
    Arrays.fill(x, 0);
    Arrays.fill(direction, 0);
    RealMatrix lanczos = MatrixUtils.createRealMatrix(LANCZOS_STEPS, LANCZOS_STEPS);
    double before = 1;
    double lastAlpha = 1;
    for (int step = 0; step < LANCZOS_STEPS; step++) {
      System.arraycopy(negativeRhs, 0, residual, 0, size);
      relax();
      double energy = ranks.sum(Arithmetic.dot(negativeRhs, residual, jacobi.inverse, size));
      if (!(energy > 0) || (step > 0 && energy < 1e-10 * before)) {
        break;
      }
      double beta = step == 0 ? 0 : energy / before;
      advance(1, (float) beta);
      Arrays.fill(x, 0);
      findResidual(direction, x);
      double next = energy / ranks.sum(Arithmetic.dot(direction, residual, size));
      tangent.constraints.project(residual);
      Arithmetic.axpy((float) -next, residual, negativeRhs, size);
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

  private void findResidual(float[] displacement, float[] start) {
    tangent.constraints.project(displacement);
    halo.update(displacement);
    System.arraycopy(start, 0, residual, 0, start.length);
    tangent.addShear(displacement, residual);
    halo.accumulate(residual);
  }

  /** Applies D^-1 but for its last diagonal scaling, which the loops below fuse with their work. */
  private void relax() {
    tangent.constraints.project(residual);
    jacobi.solveLines(residual);
  }

  private void start(float factor) {
    float[] inverse = jacobi.inverse;
    for (int i = 0; i < size; i++) {
      direction[i] = factor * inverse[i] * residual[i];
    }
    System.arraycopy(direction, 0, x, 0, size);
  }

  private void advance(float residualFactor, float directionFactor) {
    float[] inverse = jacobi.inverse;
    for (int i = 0; i < size; i++) {
      direction[i] = residualFactor * inverse[i] * residual[i] + directionFactor * direction[i];
    }
    Arithmetic.axpy(1, direction, x, size);
  }

  /**
   * Sets a random right-hand side that does not depend on the partition. It is scaled by the root
   * of the diagonal, so that modes in broken ice count as much as others.
   */
  private void setRandomForces() {
    int d = tangent.mesh.dimension();
    long[] keys = tangent.mesh.nodes().keys();
    for (int i = 0; i < size; i++) {
      double noise = HashCommon.murmurHash3(keys[i / d] * d + i % d + 1) * 0x1p-63;
      negativeRhs[i] = (float) (noise / Math.sqrt(jacobi.inverse[i]));
    }
    tangent.constraints.project(negativeRhs);
  }

  @Override
  public void close() {
    halo.close();
  }
}
