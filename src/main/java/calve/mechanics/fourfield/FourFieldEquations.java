package calve.mechanics.fourfield;

import calve.fem.Arithmetic;
import calve.mechanics.SolverMethod;
import calve.mechanics.forces.Loads;
import calve.mechanics.forces.RigidBodyPenalty;
import calve.mechanics.operator.TaylorHoodBlock;
import calve.mechanics.solver.Newton;
import calve.mesh.Mesh;
import calve.timing.SolverStatistics;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The equations of the {@link FourField} formulation, on this rank's v, p, w and q. */
final class FourFieldEquations implements Newton.Equations, AutoCloseable {
  /** A displacement below this share of a cell's size is round-off. */
  private static final double NEGLIGIBLE = 1e-9;

  /**
   * Long bends that pass between v and w leave little residual. A looser solve puts them off, and
   * then their late correction throws the viscosity out.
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

  private final Loads loads;
  private final RigidBodyPenalty anchors;
  private final NestedSplit solver;
  private final Mesh mesh;
  private final int half;
  private final int count;
  private final double[] scratch;
  private final double negligible;

  /** The laws of the ice at the points of both pairs. */
  record Laws(ElasticPoints hooke, ViscousPoints glen, @Nullable SplitStress split) {}

  FourFieldEquations(
      List<TaylorHoodBlock> pairs,
      Laws laws,
      Loads loads,
      RigidBodyPenalty anchors,
      SolverMethod method,
      SolverStatistics work) {
    this.loads = loads;
    this.anchors = anchors;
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
    tangent = new FourFieldTangent(elastic.tangent, viscous.tangent, loads.buoyancy, split);
    solver = new NestedSplit(tangent, method, work);
    double[] continuity = elastic.tangent.shape.metrics().volumes();
    double largest = mesh.ranks().max(Arithmetic.largest(continuity, mesh.cellCount()));
    negligible = NEGLIGIBLE * Math.pow(largest, 1.0 / mesh.dimension());
  }

  int size() {
    return 2 * half;
  }

  /** Takes up the weights that the loads have given the elastic pair. */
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
  void follow() {
    Arrays.setAll(displacement, i -> elastic.displacement[i] + viscous.displacement[i]);
    hooke.follow();
  }

  /** The elastic forces that the last residual left at the nodes: at supports, their reactions. */
  double[] reactions() {
    mesh.nodes().halo().update(elastic.forces, mesh.dimension());
    return elastic.forces;
  }

  @Override
  public double evaluate(double[] residual) {
    load(elastic);
    hooke.addResidual();
    if (split != null) {
      split.addResidual();
    }
    double reactions = gather(elastic, residual, 0);
    if (tangent.creeps) {
      load(viscous);
      glen.addResidual();
      gather(viscous, residual, half);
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
    follow();
  }

  @Override
  public double change(double[] step) {
    double[] largest = {0, Arithmetic.largest(displacement, count)};
    for (int i = 0; i < count; i++) {
      largest[0] = Math.max(largest[0], Math.max(Math.abs(step[i]), Math.abs(step[half + i])));
      largest[1] = Math.max(largest[1], Math.abs(viscous.displacement[i]));
    }
    mesh.ranks().max(largest);
    return largest[0] / Math.max(largest[1], negligible);
  }

  @Override
  public double slope(double[] residual, double[] step) {
    double slope = 0;
    for (int first = 0; first < 2 * half; first += half) {
      slope +=
          Arithmetic.dot(residual, step, first, first + count)
              - Arithmetic.dot(residual, step, first + count, first + half);
    }
    return slope;
  }

  /** Starts a pair's residual with what acts on the ice from outside. */
  private void load(TaylorHoodBlock pair) {
    Arrays.setAll(pair.forces, i -> -loads.forces[i]);
    Arrays.fill(pair.continuity, 0);
    loads.buoyancy.addForces(displacement, pair.forces);
    anchors.addForces(pair.displacement, pair.forces);
  }

  /** Puts a pair's residual in its place, and returns the sum of its reactions' squares. */
  private double gather(TaylorHoodBlock pair, double[] residual, int first) {
    mesh.nodes().halo().accumulate(pair.forces, mesh.dimension());
    pair.tangent.gatherContinuity(pair.continuity);
    System.arraycopy(pair.forces, 0, scratch, 0, count);
    double reactions = pair.tangent.constraints.projectOwned(scratch);
    System.arraycopy(scratch, 0, residual, first, count);
    System.arraycopy(pair.continuity, 0, residual, first + count, half - count);
    return reactions;
  }

  @Override
  public void close() {
    solver.close();
  }
}
