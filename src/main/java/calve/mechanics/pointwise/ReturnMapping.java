package calve.mechanics.pointwise;

import static calve.fem.Batches.LANES;
import static calve.material.Tensors.XX;
import static calve.material.Tensors.XY;
import static calve.material.Tensors.XZ;
import static calve.material.Tensors.YY;
import static calve.material.Tensors.YZ;
import static calve.material.Tensors.ZZ;
import static calve.mechanics.operator.BatchElement.ROW;

import calve.fem.Batches;
import calve.material.Ice;
import calve.material.Rheology;
import calve.material.Tensors;
import calve.mechanics.PointProperties;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.Kernel;
import calve.mechanics.operator.TaylorHoodBlock;
import java.util.Arrays;

/**
 * The radial return mapping of the iterate, at the points of one batch of cells. Its arrays have
 * the layout of a {@link BatchElement}.
 */
final class ReturnMapping {
  /** The trial strain's deviator t, and t : t. */
  final double[] trial = new double[Tensors.SIZE * ROW];

  final double[] squares = new double[ROW];

  /** The share of t that stays elastic. */
  final double[] factors = new double[ROW];

  /** Twice the shear modulus. */
  final double[] stiffnesses = new double[ROW];

  /** The step's divergence, the effective pressure, and the elastic dilation under all pressure. */
  final double[] divergences = new double[ROW];

  final double[] pressures = new double[ROW];
  final double[] dilations = new double[ROW];

  private final double[] scales = new double[ROW];
  private final double[] stressSquares = new double[ROW];
  private final double[] ownPressures = new double[4];
  private final double[] waters = new double[4];

  private final TaylorHoodBlock block;
  private final Rheology rheology;
  private final double twoMu;
  private final double bulkCompliance;
  private final PointProperties properties;
  private final double[] water;
  private final int points;

  /** The elastic deviators that the step's strain adds to, {@link #width} apart. */
  private double[] before = {};

  private int width;
  private double seconds;
  private int batch = -1;

  ReturnMapping(TaylorHoodBlock block, Ice ice, ExternalForces external) {
    this.block = block;
    rheology = ice.rheology();
    twoMu = 2 * ice.shearModulus();
    bulkCompliance = 1 / ice.bulkModulus();
    properties = external.properties;
    water = external.water.pressure;
    points = block.points;
  }

  /** From now on the ice creeps for this long, from these strains. */
  void start(double[] deviators, int stride, double creepSeconds) {
    before = deviators;
    width = stride;
    seconds = creepSeconds;
    forget();
  }

  /** Must follow any change of the iterate, the water or the ice. */
  void forget() {
    batch = -1;
  }

  /**
   * Fills the arrays for a cell's batch, unless they are its, and returns the place of its first
   * point.
   */
  int at(int cell) {
    if (cell / LANES != batch) {
      map(cell / LANES);
    }
    return cell % LANES;
  }

  void map(int next) {
    batch = next;
    block.batches.strains(batch, block.displacement, trial);
    for (int lane = 0; lane < Batches.filled(batch, block.mesh.cellCount()); lane++) {
      int cell = batch * LANES + lane;
      block.interpolate(cell, block.pressure, ownPressures);
      block.interpolate(cell, water, waters);
      for (int point = 0; point < points; point++) {
        findTrial(point * LANES + lane, cell * points + point, ownPressures[point], waters[point]);
      }
    }
    if (seconds > 0) {
      rheology.returnFactors(scales, stressSquares, factors, points * LANES);
    } else {
      Arrays.fill(factors, 1);
    }
  }

  private void findTrial(int k, int at, double pressure, double inCracks) {
    double[] t = trial;
    int from = at * width;
    double divergence = t[k + XX * ROW] + t[k + YY * ROW] + t[k + ZZ * ROW];
    double mean = divergence * Kernel.DEVIATOR;
    double xz = t[k + XZ * ROW] + before[from + XZ];
    double xx = t[k + XX * ROW] - mean + before[from + XX];
    double yy = t[k + YY * ROW] - mean + before[from + YY];
    double zz = t[k + ZZ * ROW] - mean + before[from + ZZ];
    double xy = t[k + XY * ROW] + before[from + XY];
    double yz = t[k + YZ * ROW] + before[from + YZ];
    t[k + XX * ROW] = xx;
    t[k + YY * ROW] = yy;
    t[k + ZZ * ROW] = zz;
    t[k + XY * ROW] = xy;
    t[k + YZ * ROW] = yz;
    t[k + XZ * ROW] = xz;
    double square = xx * xx + yy * yy + zz * zz + 2 * (xy * xy + yz * yz + xz * xz);
    double share = properties.stiffness(at);
    double stiffness = twoMu * share;
    squares[k] = square;
    stiffnesses[k] = stiffness;
    divergences[k] = divergence;
    pressures[k] = pressure;
    dilations[k] = -(pressure + inCracks) * bulkCompliance / share;
    scales[k] = stiffness * seconds * properties.softness(at);
    stressSquares[k] = stiffness * stiffness * square / 2;
  }
}
