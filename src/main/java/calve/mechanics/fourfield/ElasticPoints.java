package calve.mechanics.fourfield;

import static calve.material.Tensors.SIZE;

import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.material.Tensors;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.operator.Kernel;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mesh.Mesh;
import java.util.Arrays;

/**
 * Hooke's law for the elastic {@link TaylorHoodBlock}, whose displacement adds to the accepted one.
 */
final class ElasticPoints {
  private final TaylorHoodBlock pair;
  private final Ice ice;
  private final double[] accepted;
  private final double[] total;
  private final double[] water;

  /** At each vertex: the pressure of the ice above it in the initial shape, or 0 if unloaded. */
  final double[] preload;

  private final double[] strains = new double[4 * SIZE];
  private final double[] dilations = new double[4];
  private final double[] pressures = new double[4];
  private final double[] values = new double[4];

  ElasticPoints(TaylorHoodBlock pair, MechanicsProblem problem, double[] accepted, double[] water) {
    this.pair = pair;
    this.accepted = accepted;
    this.water = water;
    ice = problem.ice();
    total = accepted.clone();
    preload = pair.tangent.newPressure();
    if (problem.model().isLithostatic()) {
      Arrays.setAll(preload, vertex -> overburden(pair.mesh, problem, vertex));
    }
  }

  static double overburden(Mesh mesh, MechanicsProblem problem, int vertex) {
    double z = mesh.initial()[(vertex + 1) * mesh.dimension() - 1];
    return problem.iceWeight() * (mesh.surface()[vertex] - z);
  }

  /** Sets the shear moduli from the weights. The law is linear, so they hold until those change. */
  void linearise() {
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      for (int point = 0; point < pair.points; point++) {
        pair.moduli.set(
            cell, point, 2 * ice.shearModulus() * pair.weight(cell, point), 0, strains, 0);
      }
    }
  }

  /** Takes up the pair's present displacement. */
  void update() {
    Arrays.setAll(total, i -> accepted[i] + pair.displacement[i]);
  }

  void addResidual() {
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      evaluate(cell, total);
      pair.interpolate(cell, pair.pressure, pressures);
      pair.interpolate(cell, water, values);
      for (int point = 0; point < pair.points; point++) {
        dilations[point] += (pressures[point] + values[point]) / ice.bulkModulus();
      }
      for (int at = 0; at < pair.points * SIZE; at++) {
        strains[at] *= 2 * ice.shearModulus();
      }
      pair.addCell(cell, strains, pressures, dilations);
    }
  }

  /** The whole elastic strain at a cell's points, in an array that is valid until the next call. */
  double[] strains(int cell, boolean ofIterate) {
    evaluate(cell, ofIterate ? total : accepted);
    for (int point = 0; point < pair.points; point++) {
      TaylorHoodBlock.addIsotropic(strains, point * SIZE, dilations[point] * Kernel.DEVIATOR);
    }
    return strains;
  }

  void elasticStrains(int cell, ElasticStrains out) {
    evaluate(cell, total);
    pair.interpolate(cell, water, values);
    for (int point = 0; point < pair.points; point++) {
      int at = point * ElasticStrains.WIDTH;
      System.arraycopy(strains, point * SIZE, out.values, at, SIZE);
      out.values[at + ElasticStrains.DILATION] = dilations[point];
      out.values[at + ElasticStrains.WATER] = values[point];
    }
  }

  /** Keeps the iterate's displacement, and returns this rank's elastic energy. */
  double accept() {
    System.arraycopy(total, 0, accepted, 0, total.length);
    double energy = 0;
    for (int cell = 0; cell < pair.mesh.cellCount(); cell++) {
      evaluate(cell, total);
      for (int point = 0; point < pair.points; point++) {
        energy +=
            pair.weight(cell, point)
                * (ice.shearModulus() * Tensors.square(strains, point * SIZE)
                    + ice.bulkModulus() * dilations[point] * dilations[point] / 2);
      }
    }
    return energy;
  }

  void acceptedStress(int cell, int point, double[] stress) {
    pair.strains(cell, accepted, strains, dilations);
    for (int i = 0; i < SIZE; i++) {
      stress[i] = 2 * ice.shearModulus() * strains[point * SIZE + i];
    }
  }

  private void evaluate(int cell, double[] displacement) {
    pair.strains(cell, displacement, strains, dilations);
    pair.interpolate(cell, preload, values);
    for (int point = 0; point < pair.points; point++) {
      dilations[point] -= values[point] / ice.bulkModulus();
    }
  }
}
