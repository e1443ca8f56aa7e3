package calve.mechanics.solver;

import calve.mechanics.operator.Tangent;
import calve.petsc.Solver;

/**
 * Decides when a lagging preconditioner is rebuilt: when the moduli have moved far, or when the
 * iterations that lagging has cost would have paid for it. It reads no clock, so runs repeat.
 */
public final class PreconditionerLag {
  /** The mean of the moduli's differences over their sums that calls for a rebuild. */
  private static final double DRIFT = 0.25;

  private final Tangent tangent;

  /** Each cell's shear modulus at the last rebuild; zeros before the first. */
  private final float[] built;

  private double freshRate;
  private double wasted;

  public PreconditionerLag(Tangent tangent) {
    this.tangent = tangent;
    built = new float[tangent.mesh.cellCount()];
  }

  /** Collective. */
  public boolean isDue(int rebuildCost) {
    if (wasted >= rebuildCost) {
      return true;
    }
    double drift = 0;
    for (int cell = 0; cell < built.length; cell++) {
      double now = shear(cell);
      drift += Math.abs(now - built[cell]) / (now + built[cell]);
    }
    return tangent.mesh.ranks().sum(drift) > DRIFT * (double) tangent.mesh.globalCellCount();
  }

  public void rebuilt() {
    for (int cell = 0; cell < built.length; cell++) {
      built[cell] = (float) shear(cell);
    }
    freshRate = 0;
    wasted = 0;
  }

  /** The iterations after which a lagging solve had better start again, rebuilt. */
  public int patience(double tolerance, int rebuildCost) {
    return (int) (-2 * freshRate * Math.log(tolerance)) + rebuildCost;
  }

  /** Notes a solve that brought the residual down by the factor {@code drop}. */
  public void solved(Solver.Outcome outcome, double drop) {
    double gain = -Math.log(Math.max(1e-4, Math.min(0.5, drop)));
    if (freshRate == 0) {
      freshRate = outcome.iterations() / gain;
    } else {
      wasted = Math.max(0, wasted + outcome.iterations() - 1 - 1.2 * freshRate * gain);
    }
  }

  private double shear(int cell) {
    double sum = 0;
    for (int point = 0; point < tangent.moduli.points; point++) {
      sum += tangent.moduli.shear(cell, point);
    }
    return sum;
  }
}
