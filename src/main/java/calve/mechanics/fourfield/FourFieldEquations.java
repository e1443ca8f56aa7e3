package calve.mechanics.fourfield;

import calve.fem.Arithmetic;
import calve.mechanics.SolverMethod;
import calve.mechanics.forces.ExternalForces;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mechanics.solver.Newton;
import calve.mesh.Mesh;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The equations of the {@link FourField} formulation, on this rank's v, p, w and q. */
final class FourFieldEquations implements Newton.Equations, AutoCloseable {

  /**
   * The largest forcing term. A long bend that is wrongly shared between v and w leaves little
   * residual, so a looser linear solve misses it, and its late correction upsets the viscosity.
   */
  private static final double LOOSEST = 0.03;

  final TaylorHoodBlock elastic;
  final TaylorHoodBlock viscous;
  final ElasticPoints hooke;
  final ViscousPoints glen;
  final @Nullable SplitStress split;
  final FourFieldTangent tangent;

  /** The step's displacement, the sum of both pairs'. */
  final double[] displacement;

  private final ExternalForces external;
  private final NestedSplit solver;
  private final Mesh mesh;
  private final int half;
  private final int count;
  private final double[] scratch;

  /** The laws of the ice at the points of both pairs. */
  record Laws(ElasticPoints hooke, ViscousPoints glen, @Nullable SplitStress split) {}

  FourFieldEquations(
      List<TaylorHoodBlock> pairs,
      Laws laws,
      ExternalForces external,
      SolverMethod method,
      SolverStatistics statistics) {
    this.external = external;
    elastic = pairs.get(0);
    viscous = pairs.get(1);
    hooke = laws.hooke();
    glen = laws.glen();
    split = laws.split();
    mesh = elastic.mesh;
    half = elastic.size();
    count = elastic.tangent.displacements;
    displacement = elastic.tangent.newDisplacement();
    scratch = elastic.tangent.newDisplacement();
    tangent = new FourFieldTangent(elastic.tangent, viscous.tangent, external.tangent(), split);
    solver = new NestedSplit(tangent, method, statistics);
  }

  @Override
  public int size() {
    return 2 * half;
  }

  /** Takes up the elastic pair's new weights. */
  void setDamage() {
    double[] weights = elastic.moduli.weights;
    System.arraycopy(weights, 0, viscous.moduli.weights, 0, weights.length);
    hooke.linearise();
    if (split != null) {
      split.setDamage();
    }
    solver.elasticChanged();
  }

  /** Takes up the pairs' present displacements. */
  void update() {
    Arrays.setAll(displacement, i -> elastic.displacement[i] + viscous.displacement[i]);
    hooke.update();
  }

  @Override
  public double evaluate(double[] residual) {
    load(elastic);
    hooke.addResidual();
    if (split != null) {
      split.addResidual();
    }
    double reactions = elastic.gatherResidual(residual, 0);
    if (tangent.creeps) {
      load(viscous);
      glen.addResidual();
      viscous.gatherResidual(residual, half);
    } else {
      Arrays.fill(residual, half, 2 * half, 0);
    }
    return Math.sqrt(mesh.ranks().sum(reactions));
  }

  @Override
  public void solve(double[] residual, double norm, double tolerance, double[] step) {
    solver.solve(residual, norm, tangent.creeps ? Math.min(tolerance, LOOSEST) : tolerance, step);
    elastic.tangent.constraints.projectOwned(step);
    if (tangent.creeps) {
      System.arraycopy(step, half, scratch, 0, count);
      viscous.tangent.constraints.projectOwned(scratch);
      System.arraycopy(scratch, 0, step, half, count);
      mesh.nodes().halo().update(scratch, mesh.dimension());
      glen.aim(scratch);
    }
  }

  @Override
  public void move(double[] step, double multiple) {
    elastic.move(step, 0, multiple);
    if (tangent.creeps) {
      viscous.move(step, half, multiple);
    }
    update();
  }

  @Override
  public double change(double[] step) {
    double[] largest = {0, Arithmetic.largest(displacement, count)};
    for (int i = 0; i < count; i++) {
      largest[0] = Math.max(largest[0], Math.max(Math.abs(step[i]), Math.abs(step[half + i])));
      largest[1] = Math.max(largest[1], Math.abs(viscous.displacement[i]));
    }
    return elastic.relativeChange(largest[0], largest[1]);
  }

  @Override
  public boolean updateActiveSet() {
    return external.updateActiveSet(displacement);
  }

  @Override
  public double slope(double[] residual, double[] step) {
    return elastic.slope(residual, step, 0) + viscous.slope(residual, step, half);
  }

  /** Starts a pair's residual with what acts on the ice from outside. */
  private void load(TaylorHoodBlock pair) {
    pair.clearResidual();
    external.addResidual(displacement, pair.forces);
    external.addPenalty(pair.displacement, pair.forces);
  }

  @Override
  public void close() {
    solver.close();
  }
}
