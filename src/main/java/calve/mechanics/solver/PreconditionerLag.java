package calve.mechanics.solver;

import calve.mechanics.operator.Tangent;
import calve.petsc.Solver;

/**
 * Preconditioner lagging. It asks for a rebuild when the moduli have changed much, or when the
 * extra iterations since the last one cost as much as a rebuild. It reads no clock, so that runs
 * repeat exactly.
 */
public final class PreconditionerLag {
  /** Rebuild when the mean over the cells of {@code |new - old| / (new + old)} is above this. */
  private static final double DRIFT = 0.25;

  private final Tangent tangent;

  /** Each cell's shear modulus at the last rebuild; zeros before the first. */
  private final float[] built;

  private long movesWhenBuilt;
  private double iterationsPerLog;
  private double extraIterations;

  public PreconditionerLag(Tangent tangent) {
    this.tangent = tangent;
    built = new float[tangent.mesh.cellCount()];
  }

  /** Collective. */
  public boolean isDue(int rebuildCost) {
    if (extraIterations >= rebuildCost) {
      return true;
    }
    double drift = 0;
    for (int cell = 0; cell < built.length; cell++) {
      double now = shear(cell);
      drift += Math.abs(now - built[cell]) / (now + built[cell]);
    }
    return tangent.mesh.ranks().sum(drift) > DRIFT * (double) tangent.mesh.globalCellCount();
  }

  /** Since the last rebuild. */
  public boolean hasMoved() {
    return tangent.shape.moves() != movesWhenBuilt;
  }

  public void rebuilt() {
    movesWhenBuilt = tangent.shape.moves();
    for (int cell = 0; cell < built.length; cell++) {
      built[cell] = (float) shear(cell);
    }
    iterationsPerLog = 0;
    extraIterations = 0;
  }

  /**
   * The iterations after which a lagged solve is given up: twice those expected, plus a rebuild.
   */
  public int patience(double tolerance, int rebuildCost) {
    return (int) (-2 * iterationsPerLog * Math.log(tolerance)) + rebuildCost;
  }

  /** Notes a solve that brought the residual down by the factor {@code drop}. */
  public void solved(Solver.Outcome outcome, double drop) {
    double logReduction = -Math.log(Math.max(1e-4, Math.min(0.5, drop)));
    if (iterationsPerLog == 0) {
      iterationsPerLog = outcome.iterations() / logReduction;
    } else {
      extraIterations =
          Math.max(
              0,
              extraIterations + outcome.iterations() - 1 - 1.2 * iterationsPerLog * logReduction);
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
