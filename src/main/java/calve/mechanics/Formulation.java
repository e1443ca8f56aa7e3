package calve.mechanics;

import calve.fem.Constraints;
import calve.fem.DegradationField;
import calve.fem.TimeStep;
import calve.fem.Variable;
import calve.fracture.Pieces;
import calve.material.ElasticStrains;
import calve.mesh.Mesh;
import java.util.function.BooleanSupplier;

/**
 * One way to write the mechanics of a time step, on one mesh. It keeps all that it needs in the
 * {@link State}: the last accepted step, and the iterate. Methods are collective unless they only
 * read.
 */
public interface Formulation extends AcceptedStress, ElasticStrains.Source, AutoCloseable {
  /** Sets the state before the loading. */
  void initialise();

  /** Starts a step from the last accepted one, and drops any iterate. */
  void begin(TimeStep step);

  /** Takes up a step whose iterate is in the state. */
  void resume(TimeStep step);

  /** Finds the loads and stiffness that go with a damage, for the solves that follow. */
  void setDamage(DegradationField degradation, Pieces pieces);

  /**
   * Brings the iterate towards equilibrium.
   *
   * @param stop is asked between Newton's steps, and must answer alike on every rank
   * @throws SolverFailure if it does not converge
   */
  Convergence solve(SolveAccuracy accuracy, Tolerances tolerances, BooleanSupplier stop);

  /** Brings it all the way. */
  default void solve(Tolerances tolerances) {
    solve(SolveAccuracy.EQUILIBRIUM, tolerances, () -> false);
  }

  /** Is told after each pass whether the damage has settled, and says whether the step is over. */
  default boolean endsStep(boolean damageSettled) {
    return damageSettled;
  }

  /** The iterate's displacement in this step, at the nodes, with current ghosts. */
  double[] displacement();

  /** The supports, as they stand in this step. */
  Constraints constraints();

  /** Makes the iterate the accepted step, before the mesh moves. */
  Balance accept();

  @Override
  void close();

  /** The last accepted step's displacement over its length; zero after the loading. */
  static Variable velocity(Mesh mesh) {
    return new Variable("velocity", Variable.Kind.NODE, mesh.dimension());
  }

  /**
   * The totals of an accepted step, in joules and newtons.
   *
   * @param forces a vector for each face tag: what its support puts on the ice
   */
  record Balance(double elasticEnergy, double creepDissipation, double[] forces) {}
}
