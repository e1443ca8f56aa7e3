package calve.mechanics.pointwise;

import calve.material.Rheology;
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
  private final Rheology rheology;

  /** At each point, the multiple of its n that is the linear law's stress at no strain. */
  private final float[] intercepts;

  private final double[] direction = new double[Tensors.SIZE];

  /** What led to the present strains, from those of the present moduli. */
  Newton.Move last = Newton.Move.OTHER;

  SecantLinearisation(TangentModuli moduli, Rheology rheology) {
    this.rheology = rheology;
    this.moduli = moduli;
    intercepts = new float[moduli.weights.length];
  }

  /**
   * Sets a point's moduli.
   *
   * @param stiffness the stress over the trial strain, in unbroken ice
   * @param factor the return factor
   * @param trial the trial strain at each of the cell's points; {@code square} is this one's t : t
   */
  void linearise(
      int cell, int point, double stiffness, double factor, double[] trial, double square) {
    int at = moduli.scalarAt(cell, point);
    int from = point * Tensors.SIZE;
    double secant = moduli.weights[at] * stiffness;
    double ratio = last == Newton.Move.STALLED ? 0 : 1;
    if (last == Newton.Move.FULL && square > 0) {
      moduli.softDirection(cell, point, direction);
      double along = Tensors.product(direction, trial, from);
      double linear = moduli.shear(cell, point) * square + (intercepts[at] - along) * along;
      ratio = Math.max(0, Math.min(1, linear / (secant * square)));
    }
    double steeper = rheology.chord(stiffness * stiffness * square / 2, ratio);
    double softer = secant * (1 - 1 / (factor + (1 - factor) * steeper));
    double multiple = softer > 0 && square > 0 ? Math.sqrt(softer / square) : 0;
    moduli.set(cell, point, secant, multiple, trial, from);
    intercepts[at] = (float) (multiple * square);
  }
}
