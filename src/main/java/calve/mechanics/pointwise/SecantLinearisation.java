package calve.mechanics.pointwise;

import calve.material.Rheology;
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
  private final Rheology rheology;

  /** At each point, the multiple of its n that is the linear law's stress at no strain. */
  private final float[] intercepts;

  /** What led to the present strains, from those of the present moduli. */
  Newton.Move last = Newton.Move.OTHER;

  SecantLinearisation(TangentModuli moduli, Rheology rheology) {
    this.rheology = rheology;
    this.moduli = moduli;
    intercepts = new float[moduli.weights.length];
  }

  /**
   * Sets the moduli of the point with this index among their weights.
   *
   * @param stiffness the stress over the trial strain, in unbroken ice
   * @param factor the return factor
   * @param trial a batch's trial strains, with this point's t at {@code from}; {@code square} is t
   *     : t
   */
  void linearise(int at, double stiffness, double factor, double[] trial, int from, double square) {
    double secant = moduli.weights[at] * stiffness;
    double multiple = 0;
    if (factor < 1 && square > 0) {
      double ratio = last == Newton.Move.STALLED ? 0 : 1;
      if (last == Newton.Move.FULL) {
        double along = moduli.along(at, trial, from);
        ratio = (moduli.shear(at) * square + (intercepts[at] - along) * along) / (secant * square);
        ratio = Math.max(0, Math.min(1, ratio));
      }
      double steeper =
          (1 - factor) * (rheology.chord(stiffness * stiffness * square / 2, ratio) - 1);
      multiple = steeper > 0 ? Math.sqrt(secant * steeper / ((1 + steeper) * square)) : 0;
    }
    moduli.setInRows(at, secant, multiple, trial, from);
    intercepts[at] = (float) (multiple * square);
  }
}
