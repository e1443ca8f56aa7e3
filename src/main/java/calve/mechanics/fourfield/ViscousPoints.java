package calve.mechanics.fourfield;

import static calve.material.Tensors.SIZE;

import calve.material.Ice;
import calve.material.Tensors;
import calve.material.Viscosity;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.operator.TaylorHoodBlock;

/** Glen's law for the viscous {@link TaylorHoodBlock}, whose displacement keeps the volume. */
final class ViscousPoints {
  /**
   * The tangent alone yields to pressure, by this share of what it yields to shear. That makes it
   * quasi-definite, so that it can be factorised without pivoting.
   */
  private static final double YIELD = 1e-6;

  /** The spreading stress of a floating shelf, over the weight of its column, roughly. */
  private static final double SPREADING = 0.05;

  private final TaylorHoodBlock pair;
  private final double iceWeight;
  private final Ice ice;

  /** At each point: the stress that the last linear solve aimed at. */
  private final double[] aims;

  private final double[] tensors = new double[4 * SIZE];
  private final double[] changes = new double[4 * SIZE];
  private final double[] divergences = new double[4];
  private final double[] pressures = new double[4];
  private final double[] direction = new double[SIZE];
  private Viscosity viscosity;
  private boolean aimed;

  ViscousPoints(TaylorHoodBlock pair, MechanicsProblem problem) {
    this.pair = pair;
    ice = problem.ice();
    iceWeight = problem.iceWeight();
    aims = new double[pair.mesh.cellCount() * pair.points * SIZE];
    viscosity = new Viscosity(ice, 1);
  }

  /** Starts a solve for a step of this many seconds, with the exact tangent. */
  void start(double seconds) {
    viscosity = new Viscosity(ice, seconds);
    aimed = false;
  }

  /** Adds to the pair's residual, and linearises the material. */
  void addResidual() {
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      pair.strains(cell, pair.displacement, tensors, divergences);
      pair.interpolate(cell, pair.pressure, pressures);
      for (int point = 0; point < pair.points; point++) {
        linearise(cell, point, toStress(point));
      }
      pair.addCell(cell, tensors, pressures, divergences);
    }
    pair.moduli.markChanged();
  }

  /** Notes the stress that the tangent expects once a nodal correction is subtracted. */
  void aim(double[] correction) {
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      pair.strains(cell, pair.displacement, tensors, divergences);
      pair.strains(cell, correction, changes, divergences);
      for (int point = 0; point < pair.points; point++) {
        toStress(point);
        pair.moduli.softDirection(cell, point, direction);
        int at = point * SIZE;
        double along = 0;
        for (int i = 0; i < SIZE; i++) {
          along += (i < 3 ? 1 : 2) * direction[i] * changes[at + i];
        }
        double shear = pair.moduli.shear(cell, point);
        double unweighted = 1 / pair.weight(cell, point);
        for (int i = 0; i < SIZE; i++) {
          aims[cell * pair.points * SIZE + at + i] =
              tensors[at + i] - unweighted * (shear * changes[at + i] - along * direction[i]);
        }
      }
    }
    aimed = true;
  }

  /** What the iterate's creep dissipates on this rank. */
  double dissipation() {
    double energy = 0;
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      pair.strains(cell, pair.displacement, tensors, divergences);
      for (int point = 0; point < pair.points; point++) {
        double square = Tensors.square(tensors, point * SIZE);
        energy += pair.weight(cell, point) * viscosity.secant(square) * square;
      }
    }
    return energy;
  }

  /** Turns a point's strain into stress, and returns their ratio. */
  private double toStress(int point) {
    double secant = viscosity.secant(Tensors.square(tensors, point * SIZE));
    for (int at = point * SIZE; at < (point + 1) * SIZE; at++) {
      tensors[at] *= secant;
    }
    return secant;
  }

  private void linearise(int cell, int point, double secant) {
    if (aimed) {
      System.arraycopy(aims, (cell * pair.points + point) * SIZE, direction, 0, SIZE);
    } else {
      System.arraycopy(tensors, point * SIZE, direction, 0, SIZE);
    }
    viscosity.linearise(secant, tensors, point * SIZE, direction);
    double slope = viscosity.slope();
    if (!aimed && iceWeight > 0 && Tensors.square(tensors, point * SIZE) == 0) {
      // Ice at rest is all but rigid, so the first solve takes a spreading shelf's viscosity.
      int vertex = pair.mesh.cellVertices()[cell * pair.points];
      double thickness = pair.mesh.surface()[vertex] - pair.mesh.base()[vertex];
      slope = Math.min(slope, viscosity.secantAtStress(SPREADING * iceWeight * thickness));
    }
    double weight = pair.weight(cell, point);
    double shear = weight * slope;
    pair.moduli.set(cell, point, shear, Math.sqrt(shear * viscosity.softening()), direction, 0);
    pair.moduli.compliances[pair.moduli.scalarAt(cell, point)] = YIELD * weight / slope;
  }
}
