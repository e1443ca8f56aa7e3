package calve.mechanics.pointwise;

import static calve.material.Tensors.SIZE;

import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.material.Rheology;
import calve.material.Tensors;
import calve.mechanics.MechanicsProblem;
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

  /**
   * While creep is held: the elastic deviator and dilation that the step's strain adds to, and what
   * the creep dissipated.
   */
  private static final Variable HELD =
      new Variable("held_creep", Variable.Kind.SMOOTH_AT_POINTS, SIZE + 2);

  private static final int HELD_WIDTH = HELD.width();

  private final TaylorHoodBlock block;
  private final Ice ice;
  private final Rheology rheology;
  private final PointProperties properties;
  private final CrackWater water;
  private final int cells;
  private final int points;
  private final double[] deviators;
  private final double[] dilations;
  private final double[] held;

  private double seconds;
  private boolean isHeld;

  /** At one cell's points: the trial strain, its square, and the share of it that stays elastic. */
  private final double[] trial = new double[4 * SIZE];

  private final double[] squares = new double[4];
  private final double[] factors = new double[4];

  /** At one cell's points: the divergence, the effective pressure, and the pressure in cracks. */
  private final double[] divergences = new double[4];

  private final double[] pressures = new double[4];
  private final double[] waters = new double[4];

  MaxwellState(
      TaylorHoodBlock block, State state, MechanicsProblem problem, ExternalForces external) {
    this.block = block;
    ice = problem.ice();
    rheology = ice.rheology();
    properties = external.properties;
    water = external.water;
    cells = block.mesh.cellCount();
    points = block.points;
    deviators = state.values(DEVIATOR);
    dilations = state.values(DILATION);
    held = problem.cracks().isCohesive() ? state.values(HELD) : new double[0];
  }

  void beginStep(TimeStep step, boolean creepIsHeld) {
    seconds = step.length();
    isHeld = creepIsHeld && !step.isInstant();
  }

  /** Whether a solve would creep. */
  boolean creeps() {
    return !isHeld && seconds > 0;
  }

  /** Keeps the creep of the iterate, so that the rest of the step is elastic. */
  void holdCreep() {
    for (int cell = 0; cell < cells; cell++) {
      returnMap(cell);
      for (int point = 0, at = cell * points; point < points; point++, at++) {
        for (int i = 0; i < SIZE; i++) {
          held[at * HELD_WIDTH + i] =
              deviators[at * SIZE + i] - (1 - factors[point]) * trial[point * SIZE + i];
        }
        held[at * HELD_WIDTH + SIZE] = dilation(at, point) - divergences[point];
        held[at * HELD_WIDTH + SIZE + 1] =
            dissipation(cell, point) / block.tangent.shape.metrics().volumes()[cell];
      }
    }
    isHeld = true;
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
        divergences[point] +=
            (isHeld ? held[at * HELD_WIDTH + SIZE] : dilations[at]) - dilation(at, point);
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

  /**
   * Fills a tensor for each of a cell's points with the slope of its stress by the logarithm of its
   * fluidity.
   */
  void softnessSlopes(int cell, double[] slopes, int first) {
    returnMap(cell);
    for (int point = 0; point < points; point++) {
      double x = factors[point];
      double twoMu = 2 * shearModulus(cell * points + point);
      double steeper = rheology.chord(twoMu * twoMu * x * x * squares[point] / 2, 1);
      for (int i = point * SIZE; i < (point + 1) * SIZE; i++) {
        slopes[first + i] = -twoMu * trial[i] * x * (1 - x) / (x + steeper * (1 - x));
      }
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
        dissipated +=
            isHeld
                ? held[at * HELD_WIDTH + SIZE + 1] * block.tangent.shape.metrics().volumes()[cell]
                : dissipation(cell, point);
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

    for (int point = 0, at = cell * points; point < points; point++, at++) {
      for (int i = 0; i < SIZE; i++) {
        trial[point * SIZE + i] += before(at, i);
      }
      double twoMu = 2 * shearModulus(at);
      squares[point] = Tensors.square(trial, point * SIZE);
      factors[point] =
          seconds == 0 || isHeld
              ? 1
              : rheology.returnFactor(
                  twoMu * seconds * properties.softness(at), twoMu * twoMu * squares[point] / 2);
    }
  }

  /** One component of the elastic deviator that the step's strain adds to. */
  private double before(int at, int i) {
    return isHeld ? held[at * HELD_WIDTH + i] : deviators[at * SIZE + i];
  }

  /** In joules, after {@link #returnMap}. */
  private double dissipation(int cell, int point) {
    return block.weight(cell, point)
        * 2
        * shearModulus(cell * points + point)
        * factors[point]
        * squares[point]
        * (1 - factors[point]);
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
