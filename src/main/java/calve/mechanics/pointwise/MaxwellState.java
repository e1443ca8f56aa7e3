package calve.mechanics.pointwise;

import static calve.material.Tensors.SIZE;

import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.material.Rheology;
import calve.material.Tensors;
import calve.mechanics.PointProperties;
import calve.mechanics.forces.CrackWater;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.TaylorHoodBlock;

/**
 * The elastic strain at each quadrature point, and what a step's displacement makes of it by the
 * {@link Rheology}'s return mapping.
 */
final class MaxwellState {
  private static final Variable DEVIATOR =
      new Variable("elastic_strain", Variable.Kind.SMOOTH_AT_POINTS, SIZE);
  private static final Variable DILATION =
      new Variable("elastic_dilation", Variable.Kind.SMOOTH_AT_POINTS, 1);

  private final TaylorHoodBlock block;
  private final Ice ice;
  private final Rheology rheology;
  private final PointProperties properties;
  private final CrackWater water;
  private final int cells;
  private final int points;
  private final double[] deviators;
  private final double[] dilations;
  private double seconds;

  /** At one cell's points: the trial strain, its square, and the share of it that stays elastic. */
  private final double[] trial = new double[4 * SIZE];

  private final double[] squares = new double[4];
  private final double[] factors = new double[4];

  /** At one cell's points: the divergence, the effective pressure, and the pressure in cracks. */
  private final double[] divergences = new double[4];

  private final double[] pressures = new double[4];
  private final double[] waters = new double[4];

  MaxwellState(TaylorHoodBlock block, State state, Ice ice, ExternalForces external) {
    this.block = block;
    this.ice = ice;
    rheology = ice.rheology();
    properties = external.properties;
    water = external.water;
    cells = block.mesh.cellCount();
    points = block.points;
    deviators = state.values(DEVIATOR);
    dilations = state.values(DILATION);
  }

  void beginStep(TimeStep step) {
    seconds = step.length();
  }

  double bulkModulus(int at) {
    return ice.bulkModulus() * properties.stiffness(at);
  }

  /** Compresses the ice by a total pressure that is given at the vertices. */
  void compress(double[] totalPressure) {
    for (int cell = 0; cell < cells; cell++) {
      block.interpolate(cell, totalPressure, pressures);
      for (int point = 0, at = cell * points; point < points; point++, at++) {
        dilations[at] = -pressures[point] / bulkModulus(at);
      }
    }
  }

  /** Adds the cells to the block's residual, and linearises the material. */
  void addResidual(SecantLinearisation linearisation) {
    for (int cell = 0; cell < cells; cell++) {
      returnMap(cell);
      for (int point = 0, at = cell * points; point < points; point++, at++) {
        double secant = 2 * shearModulus(at) * factors[point];
        linearisation.linearise(cell, point, secant, factors[point], trial, squares[point]);
        for (int i = point * SIZE; i < (point + 1) * SIZE; i++) {
          trial[i] *= secant;
        }
        divergences[point] += dilations[at] - dilation(at, point);
      }
      block.addCell(cell, trial, pressures, divergences);
    }
  }

  void elasticStrains(int cell, ElasticStrains out) {
    returnMap(cell);
    for (int point = 0, at = cell * points; point < points; point++, at++) {
      elasticDeviator(point, out.values, point * ElasticStrains.WIDTH);
      out.values[point * ElasticStrains.WIDTH + ElasticStrains.DILATION] = dilation(at, point);
      out.stiffness[point] = properties.stiffness(at);
      out.strength[point] = properties.strength(at);
    }
    block.interpolate(cell, water.entering, waters);
    for (int point = 0; point < points; point++) {
      out.values[point * ElasticStrains.WIDTH + ElasticStrains.WATER] = waters[point];
    }
  }

  /** Keeps the step's strains. Returns this rank's elastic energy, and what creep dissipated. */
  double[] accept() {
    double elastic = 0;
    double dissipated = 0;
    for (int cell = 0; cell < cells; cell++) {
      returnMap(cell);
      for (int point = 0, at = cell * points; point < points; point++, at++) {
        elasticDeviator(point, deviators, at * SIZE);
        dilations[at] = dilation(at, point);
        double work = shearModulus(at) * factors[point] * squares[point];
        double weight = block.weight(cell, point);
        elastic +=
            weight * (work * factors[point] + bulkModulus(at) * dilations[at] * dilations[at] / 2);
        dissipated += weight * 2 * work * (1 - factors[point]);
      }
    }
    return new double[] {elastic, dissipated};
  }

  void acceptedStress(int cell, int point, double[] stress) {
    int at = cell * points + point;
    for (int i = 0; i < SIZE; i++) {
      stress[i] = 2 * shearModulus(at) * deviators[at * SIZE + i];
    }
  }

  /** Fills the arrays of one cell's points from the iterate. */
  private void returnMap(int cell) {
    block.strains(cell, block.displacement, trial, divergences);
    block.interpolate(cell, block.pressure, pressures);
    block.interpolate(cell, water.pressure, waters);
    for (int i = 0, old = cell * points * SIZE; i < points * SIZE; i++) {
      trial[i] += deviators[old + i];
    }
    for (int point = 0, at = cell * points; point < points; point++, at++) {
      double twoMu = 2 * shearModulus(at);
      squares[point] = Tensors.square(trial, point * SIZE);
      factors[point] =
          seconds == 0
              ? 1
              : rheology.returnFactor(
                  twoMu * seconds * properties.softness(at), twoMu * twoMu * squares[point] / 2);
    }
  }

  private void elasticDeviator(int point, double[] out, int to) {
    for (int i = 0; i < SIZE; i++) {
      out[to + i] = factors[point] * trial[point * SIZE + i];
    }
  }

  private double dilation(int at, int point) {
    return -(pressures[point] + waters[point]) / bulkModulus(at);
  }

  private double shearModulus(int at) {
    return ice.shearModulus() * properties.stiffness(at);
  }
}
