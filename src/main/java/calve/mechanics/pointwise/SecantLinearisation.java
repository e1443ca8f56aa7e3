package calve.mechanics.pointwise;

import calve.material.Creep;
import calve.material.Tensors;
import calve.mechanics.operator.TangentModuli;
import calve.mechanics.solver.Newton;

/**
 * Linearises creep at each point. Newton's own tangent overshoots where the stress must fall, as in
 * cracks, and the residual is too blind there for a line search to notice. But a step's linear
 * stress is in balance, and so near the answer: where it is the lower, the next step takes the
 * chord of the law to that stress. Chords end as tangents, as the two stresses meet. After a
 * stalled step there is no such stress, and the chord to zero is taken, which cannot overshoot.
 */
final class SecantLinearisation {
  private final TangentModuli moduli;

  /** At each point, the multiple of its n that is the linear law's stress at no strain. */
  private final float[] intercepts;

  private final double[] direction = new double[Tensors.SIZE];

  /** What led to the present strains, from those of the present moduli. */
  Newton.Move last = Newton.Move.OTHER;

  SecantLinearisation(TangentModuli moduli) {
    this.moduli = moduli;
    intercepts = new float[moduli.weights.length];
  }

  /**
   * Sets a point's moduli.
   *
   * @param secant the weighted stress over the trial strain, which is at {@code from}
   */
  void linearise(
      Creep creep,
      int cell,
      int point,
      double secant,
      double kept,
      double[] trial,
      int from,
      double square) {
    int at = moduli.scalarAt(cell, point);
    double ratio = last == Newton.Move.STALLED ? 0 : 1;
    if (last == Newton.Move.FULL && square > 0) {
      moduli.softDirection(cell, point, direction);
      double along = Tensors.product(direction, trial, from);
      double linear = moduli.shear(cell, point) * square + (intercepts[at] - along) * along;
      ratio = Math.max(0, Math.min(1, linear / (secant * square)));
    }
    double softer = secant * (1 - creep.chord(kept, ratio));
    double multiple = softer > 0 && square > 0 ? Math.sqrt(softer / square) : 0;
    moduli.set(cell, point, secant, multiple, trial, from);
    intercepts[at] = (float) (multiple * square);
  }
}
