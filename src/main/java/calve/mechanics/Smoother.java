package calve.mechanics;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Chebyshev's iteration on the displacement block, which damps the upper part of its spectrum. */
final class Smoother {
  private static final int LANCZOS_STEPS = 8;
  private static final double MARGIN = 1.1;

  private final Tangent tangent;
  private final Relaxation relaxation;
  private final double traceShare;
  private final int size;
  private final double[] work;
  private final double[] direction;
  private double largest;

  Smoother(Tangent tangent, Relaxation relaxation, double traceShare) {
    this.tangent = tangent;
    this.relaxation = relaxation;
    this.traceShare = traceShare;
    size = tangent.displacements;
    work = tangent.newDisplacement();
    direction = tangent.newDisplacement();
  }

  /** Follows the tangent's new moduli. */
  void update() {
    relaxation.update(traceShare);
  }

  /** Improves x, or with {@code fromZero} sets it, by this many steps. */
  void smooth(double[] right, double[] x, int steps, boolean fromZero) {
    double centre = largest * (MARGIN + Tune.LOW) / 2;
    double radius = largest * (MARGIN - Tune.LOW) / 2;
    double ratio = radius / centre;
    for (int step = 0; step < steps; step++) {
      boolean first = fromZero && step == 0;
      if (first) {
        System.arraycopy(right, 0, work, 0, size);
      } else {
        residual(right, x);
      }
      relaxation.relax(work);
      double next = step == 0 ? ratio : 1 / (2 * centre / radius - ratio);
      advance(
          step == 0 ? 1 / centre : 2 * next / radius,
          step == 0 ? 0 : next * ratio,
          first ? 0 : 1,
          x);
      ratio = next;
    }
  }

  /** {@code right - A x}, in an array that is valid until the next call. */
  double[] residual(double[] right, double[] x) {
    tangent.applyShear(x, traceShare, work);
    Arithmetic.combine(1, right, -1, work, size);
    return work;
  }

  /**
   * Estimates the largest eigenvalue by a few steps of conjugate gradients. Uses up its argument.
   */
  void findSpectrum(double[] residual) {
    Ranks ranks = tangent.mesh.ranks();
    roughForces(residual);
    Arrays.fill(direction, 0);
    RealMatrix lanczos = MatrixUtils.createRealMatrix(LANCZOS_STEPS, LANCZOS_STEPS);
    double before = 1;
    double length = 1;
    for (int step = 0; step < LANCZOS_STEPS; step++) {
      System.arraycopy(residual, 0, work, 0, size);
      relaxation.relax(work);
      double energy = ranks.sum(Arithmetic.dot(residual, work, 0, size));
      if (!(energy > 0) || (step > 0 && energy < 1e-20 * before)) {
        break;
      }
      double turn = step == 0 ? 0 : energy / before;
      Arithmetic.combine(1, work, turn, direction, size);
      tangent.applyShear(direction, traceShare, work);
      double next = energy / ranks.sum(Arithmetic.dot(direction, work, 0, size));
      Arithmetic.combine(-next, work, 1, residual, size);
      lanczos.setEntry(step, step, 1 / next + turn / length);
      if (step > 0) {
        lanczos.setEntry(step, step - 1, Math.sqrt(turn) / length);
        lanczos.setEntry(step - 1, step, Math.sqrt(turn) / length);
      }
      before = energy;
      length = next;
    }
    largest =
        Double.isFinite(lanczos.getFrobeniusNorm())
            ? Math.max(1, new EigenDecompositionSymmetric(lanczos).getEigenvalue(0))
            : Double.NaN;
    if (Tune.TRACE && ranks.isRoot()) System.err.println("   largest " + largest);
  }

  private void advance(double fresh, double kept, double old, double[] x) {
    for (int i = 0; i < size; i++) {
      direction[i] = fresh * work[i] + kept * direction[i];
      x[i] = old * x[i] + direction[i];
    }
  }

  /** The forces of noise that is the same under any partition, with broken ice given its due. */
  private void roughForces(double[] forces) {
    int d = tangent.mesh.dimension();
    long[] keys = tangent.mesh.nodes().keys();
    Arrays.fill(work, 1);
    relaxation.relax(work);
    for (int i = 0; i < size; i++) {
      double noise = HashCommon.murmurHash3(keys[i / d] * d + i % d + 1) * 0x1p-63;
      forces[i] = work[i] == 0 ? 0 : noise / Math.sqrt(Math.abs(work[i]));
    }
    tangent.constraints.project(forces);
  }
}
