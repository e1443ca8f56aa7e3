package calve.mechanics;

import calve.failure.SolverFailure;
import calve.fem.Constraints;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.material.DrivingEnergy;
import java.util.Arrays;

/**
 * One way to write the mechanics of a time step, on one mesh. It keeps all that it needs in the
 * {@link State}: the last accepted step, and the iterate. Methods are collective unless they only
 * read.
 */
public interface Formulation extends AutoCloseable {
  /** Sets the state before the loading. */
  void initialise();

  /** Starts a step from the last accepted one, and drops any iterate. */
  void begin(TimeStep step);

  /** Takes up a step whose iterate is in the state. */
  void resume(TimeStep step);

  /** Finds the loads and stiffness that go with a damage, for the solves that follow. */
  void setDamage(double[] damage, Parts parts);

  /**
   * Brings the iterate to equilibrium, and returns the residual over its scale.
   *
   * @param beforeStep called between Newton's steps; it may throw, to stop at a valid iterate
   * @throws SolverFailure if it does not converge
   */
  double solve(Tolerances tolerances, Runnable beforeStep);

  /** The same, but it may stop at a lesser aim. Says whether it reached equilibrium. */
  default boolean approach(SolveAccuracy aim, Tolerances tolerances, Runnable beforeStep) {
    solve(tolerances, beforeStep);
    return true;
  }

  /** Whether the history of the driving energy keeps what a step's earlier passes reached. */
  default boolean remembersPasses() {
    return true;
  }

  /** Is told after each pass whether the damage has settled, and says whether the step is over. */
  default boolean endsStep(boolean damageSettled) {
    return damageSettled;
  }

  /** Fills {@code psi} with the iterate's driving energy at each of one cell's points. */
  void drivingEnergy(int cell, DrivingEnergy energy, double[] psi);

  /** The iterate's displacement in this step, at the nodes, with current ghosts. */
  double[] displacement();

  /** The supports, as they stand in this step. */
  Constraints constraints();

  /** Makes the iterate the accepted step, before the mesh moves. */
  Balance accept();

  /** Fills a tensor with the accepted deviatoric stress of unbroken ice at a point. */
  void deviatoricStress(int cell, int point, double[] stress);

  /** The same for the stress that broken ice carries, beside the pressure of its water. */
  default void stressOfBrokenIce(int cell, int point, double[] stress) {
    Arrays.fill(stress, 0);
  }

  /** At each vertex, the accepted pressure of unbroken ice, less that of the water in cracks. */
  double[] effectivePressure();

  /** At each vertex, the pressure of the water in cracks, in the shape of the last solve. */
  double[] water();

  @Override
  void close();

  /**
   * The totals of an accepted step, in joules and newtons.
   *
   * @param forces a vector for each face tag: what its support puts on the ice
   */
  record Balance(double elasticEnergy, double creepDissipation, double[] forces) {}
}
