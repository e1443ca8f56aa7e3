package calve.mechanics.fourfield;

import static calve.material.Tensors.SIZE;

import calve.material.Compression;
import calve.material.Ice;
import calve.material.Tensors;
import calve.mechanics.operator.Kernel;
import calve.mechanics.operator.TangentModuli;
import calve.mechanics.operator.TaylorHoodBlock;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * What the split of the stored energy adds to the elastic {@link TaylorHoodBlock}: {@code g psi+ +
 * psi-} is {@code g psi + (1 - g) psi-}, so damaged ice also carries {@code 1 - g} of the {@link
 * Compression} stress. Its tangent is too general for {@link TangentModuli}. They take an isotropic
 * part, for the preconditioners to see, and the rest is applied here.
 */
final class SplitStress {
  /** Ice that has lost less than this share of its stiffness is intact. */
  private static final double INTACT = 1e-12;

  private final TaylorHoodBlock pair;
  private final ElasticPoints elastic;
  private final Compression law;
  private final double shearModulus;
  private final IntArrayList cells = new IntArrayList();
  private final double[] tensors = new double[4 * SIZE];
  private final double[] deviator = new double[SIZE];
  private final double[] spare = new double[Compression.TANGENT];
  private double[] tangents = new double[0];
  private double energy;

  SplitStress(TaylorHoodBlock pair, ElasticPoints elastic, Ice ice) {
    this.pair = pair;
    this.elastic = elastic;
    law = new Compression(ice);
    shearModulus = ice.shearModulus();
  }

  /** Finds the damaged cells, and adds the isotropic part to their moduli. */
  void setDamage() {
    cells.clear();
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      double lost = 0;
      for (int point = 0; point < pair.points; point++) {
        lost += lostVolume(cell, point);
      }
      if (lost > INTACT * pair.tangent.shape.metrics().volumes()[cell]) {
        cells.add(cell);
        for (int point = 0; point < pair.points; point++) {
          double shear = pair.moduli.shear(cell, point) + shearModulus * lostVolume(cell, point);
          pair.moduli.set(cell, point, shear, 0, deviator, 0);
        }
      }
    }
    if (tangents.length < at(cells.size(), 0)) {
      tangents = new double[at(cells.size() + cells.size() / 4, 0)];
    }
  }

  /** Adds to the pair's forces, and linearises the material. */
  void addResidual() {
    energy = 0;
    for (int index = 0; index < cells.size(); index++) {
      int cell = cells.getInt(index);
      double[] strains = elastic.strains(cell, true);
      for (int point = 0; point < pair.points; point++) {
        double lost = lostVolume(cell, point);
        energy += lost * law.toStress(strains, point * SIZE, tangents, at(index, point));
        for (int at = point * SIZE; at < (point + 1) * SIZE; at++) {
          strains[at] *= lost;
        }
      }
      pair.element.addForces(cell, strains, pair.forces);
    }
  }

  /** Adds this rank's forces for the part of the tangent that the moduli lack. */
  void addTangent(double[] displacement, double[] forces) {
    for (int index = 0; index < cells.size(); index++) {
      int cell = cells.getInt(index);
      pair.element.strains(cell, displacement, tensors);
      for (int point = 0; point < pair.points; point++) {
        int at = point * SIZE;
        System.arraycopy(tensors, at, deviator, 0, SIZE);
        TaylorHoodBlock.addIsotropic(deviator, 0, -Tensors.trace(deviator, 0) * Kernel.DEVIATOR);
        law.applyTangent(tensors, at, tangents, at(index, point));
        double lost = lostVolume(cell, point);
        for (int i = 0; i < SIZE; i++) {
          tensors[at + i] = lost * (tensors[at + i] - shearModulus * deviator[i]);
        }
      }
      pair.element.addForces(cell, tensors, forces);
    }
  }

  /** This rank's part of the integral of {@code (1 - g) psi-}, at the last residual. */
  double energy() {
    return energy;
  }

  /** Fills a tensor with the compressive stress of the accepted step at a point. */
  void acceptedStress(int cell, int point, double[] stress) {
    System.arraycopy(elastic.strains(cell, false), point * SIZE, stress, 0, SIZE);
    law.toStress(stress, 0, spare, 0);
  }

  private double lostVolume(int cell, int point) {
    return pair.tangent.shape.metrics().volumes()[cell] / pair.points - pair.weight(cell, point);
  }

  private int at(int index, int point) {
    return Math.multiplyExact(index * pair.points + point, Compression.TANGENT);
  }
}
