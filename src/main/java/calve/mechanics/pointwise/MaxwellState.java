package calve.mechanics.pointwise;

import static calve.fem.Batches.LANES;
import static calve.material.Tensors.SIZE;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;
import static calve.mechanics.operator.BatchElement.ROW;

import calve.fem.Batches;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.material.ElasticStrains;
import calve.material.Ice;
import calve.material.Rheology;
import calve.mechanics.MechanicsProblem;
import calve.mechanics.PointProperties;
import calve.mechanics.forces.CrackWater;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.TaylorHoodBlock;

/**
 * The elastic strain at each quadrature point, and what a step's displacement makes of it by the
 * {@link ReturnMapping}.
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

  private final ReturnMapping iterate;

  /** At one cell's points. */
  private final double[] values = new double[4];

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
    iterate = new ReturnMapping(block, ice, external);
    iterate.start(deviators, SIZE, 0);
  }

  void beginStep(TimeStep step, boolean creepIsHeld) {
    seconds = step.length();
    setHeld(creepIsHeld && !step.isInstant());
  }

  private void setHeld(boolean holds) {
    isHeld = holds;
    iterate.start(isHeld ? held : deviators, isHeld ? HELD_WIDTH : SIZE, isHeld ? 0 : seconds);
  }

  /** Must follow any change of the iterate, the water or the ice, unless a residual does. */
  void markChanged() {
    iterate.forget();
  }

  /** Whether a solve would creep. */
  boolean creeps() {
    return !isHeld && seconds > 0;
  }

  /** Keeps the creep of the iterate, so that the rest of the step is elastic. */
  void holdCreep() {
    for (int cell = 0; cell < cells; cell++) {
      for (int point = 0; point < points; point++) {
        holdCreep(cell, point);
      }
    }
    setHeld(true);
  }

  private void holdCreep(int cell, int point) {
    int k = iterate.at(cell) + point * LANES;
    int at = cell * points + point;
    for (int i = 0; i < SIZE; i++) {
      held[at * HELD_WIDTH + i] =
          deviators[at * SIZE + i] - (1 - iterate.factors[k]) * iterate.trial[k + i * ROW];
    }
    held[at * HELD_WIDTH + SIZE] = iterate.dilations[k] - iterate.divergences[k];
    held[at * HELD_WIDTH + SIZE + 1] =
        block.weight(cell, point) * dissipation(k) / block.tangent.shape.metrics().volumes()[cell];
  }

  double bulkModulus(int at) {
    return ice.bulkModulus() * properties.stiffness(at);
  }

  /** Compresses the ice by a total pressure that is given at the vertices. */
  void compress(double[] totalPressure) {
    for (int cell = 0; cell < cells; cell++) {
      block.interpolate(cell, totalPressure, values);
      for (int point = 0, at = cell * points; point < points; point++, at++) {
        dilations[at] = -values[point] / bulkModulus(at);
      }
    }
  }

  /** Adds the cells to the block's residual, and linearises the material. */
  void addResidual(SecantLinearisation linearisation) {
    for (int batch = 0; batch < Batches.count(cells); batch++) {
      addResidual(batch, linearisation);
    }
    iterate.forget();
  }

  private void addResidual(int batch, SecantLinearisation linearisation) {
    iterate.map(batch);
    for (int lane = 0; lane < Batches.filled(batch, cells); lane++) {
      int cell = batch * LANES + lane;
      for (int point = 0; point < points; point++) {
        int k = point * LANES + lane;
        int at = cell * points + point;
        double weight = toStress(k, batch * points * LANES + k, linearisation);
        values[point] =
            weight
                * (iterate.divergences[k]
                    + (isHeld ? held[at * HELD_WIDTH + SIZE] : dilations[at])
                    - iterate.dilations[k]);
      }
      block.element.subtractAtVertices(cell, values, block.continuity);
    }
    block.batches.addForces(batch, iterate.trial, block.forces);
  }

  /** Turns a trial strain into the stress times the point's weight, and returns that weight. */
  private double toStress(int k, int scalar, SecantLinearisation linearisation) {
    double[] t = iterate.trial;
    double secant = iterate.stiffnesses[k] * iterate.factors[k];
    linearisation.linearise(scalar, secant, iterate.factors[k], t, k, iterate.squares[k]);
    double weight = block.moduli.weights[scalar];
    double shear = weight * secant;
    double pressure = weight * iterate.pressures[k];
    t[k + XZ * ROW] *= shear;
    t[k + XX * ROW] = shear * t[k + XX * ROW] - pressure;
    t[k + YY * ROW] = shear * t[k + YY * ROW] - pressure;
    t[k + ZZ * ROW] = shear * t[k + ZZ * ROW] - pressure;
    t[k + XY * ROW] *= shear;
    t[k + YZ * ROW] *= shear;
    return weight;
  }

  void elasticStrains(int cell, ElasticStrains out) {
    block.interpolate(cell, water.entering, values);
    for (int point = 0, k = iterate.at(cell); point < points; point++, k += LANES) {
      elasticDeviator(k, out.values, point * ElasticStrains.WIDTH);
      out.values[point * ElasticStrains.WIDTH + ElasticStrains.DILATION] = iterate.dilations[k];
      out.values[point * ElasticStrains.WIDTH + ElasticStrains.WATER] = values[point];
      out.stiffness[point] = properties.stiffness(cell * points + point);
      out.strength[point] = properties.strength(cell * points + point);
    }
  }

  /**
   * Fills a tensor for each of a cell's points with the slope of its stress by the logarithm of its
   * fluidity.
   */
  void softnessSlopes(int cell, double[] slopes, int first) {
    for (int point = 0, k = iterate.at(cell); point < points; point++, k += LANES) {
      double x = iterate.factors[k];
      double twoMu = iterate.stiffnesses[k];
      double steeper = rheology.chord(twoMu * twoMu * x * x * iterate.squares[k] / 2, 1);
      for (int i = 0; i < SIZE; i++) {
        slopes[first + point * SIZE + i] =
            -twoMu * iterate.trial[k + i * ROW] * x * (1 - x) / (x + steeper * (1 - x));
      }
    }
  }

  /** Keeps the step's strains. Returns this rank's elastic energy, and what creep dissipated. */
  double[] accept() {
    double[] energies = new double[2];
    for (int cell = 0; cell < cells; cell++) {
      accept(cell, energies);
    }
    iterate.forget();
    return energies;
  }

  private void accept(int cell, double[] energies) {
    for (int point = 0, k = iterate.at(cell); point < points; point++, k += LANES) {
      int at = cell * points + point;
      elasticDeviator(k, deviators, at * SIZE);
      dilations[at] = iterate.dilations[k];
      double shear =
          iterate.stiffnesses[k] * iterate.factors[k] * iterate.factors[k] * iterate.squares[k];
      double weight = block.weight(cell, point);
      energies[0] += weight * (shear + bulkModulus(at) * dilations[at] * dilations[at]) / 2;
      energies[1] +=
          isHeld
              ? held[at * HELD_WIDTH + SIZE + 1] * block.tangent.shape.metrics().volumes()[cell]
              : weight * dissipation(k);
    }
  }

  void acceptedStress(int cell, int point, double[] stress) {
    int at = cell * points + point;
    for (int i = 0; i < SIZE; i++) {
      stress[i] = 2 * shearModulus(at) * deviators[at * SIZE + i];
    }
  }

  /** In joules a cubic metre of sound ice. */
  private double dissipation(int k) {
    return iterate.stiffnesses[k]
        * iterate.factors[k]
        * iterate.squares[k]
        * (1 - iterate.factors[k]);
  }

  private void elasticDeviator(int k, double[] out, int to) {
    for (int i = 0; i < SIZE; i++) {
      out[to + i] = iterate.factors[k] * iterate.trial[k + i * ROW];
    }
  }

  private double shearModulus(int at) {
    return ice.shearModulus() * properties.stiffness(at);
  }
}
