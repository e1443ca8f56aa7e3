package calve.mechanics;

import calve.fem.DeformedMesh;
import calve.fem.DegradationField;
import calve.fem.State;
import calve.fem.TimeStep;
import calve.fem.springs.LocalStiffness;
import java.util.List;

/**
 * One term of the momentum balance beside the cells' stresses, on one mesh. Every rank calls each
 * method.
 */
public interface ForceTerm {
  /** What a term may know, and the state in which it keeps its own variables. */
  record Context(
      DeformedMesh shape, State state, MechanicsProblem problem, PointProperties properties) {}

  /** Makes a feature's terms for each new mesh. */
  @FunctionalInterface
  interface Factory {
    List<ForceTerm> on(Context context);
  }

  /** Takes up a step, in the current shape. */
  default void beginStep(TimeStep step) {}

  void setDamage(DegradationField degradation);

  /** Subtracts this rank's share of its nodal forces from the residual, and linearises. */
  void addResidual(double[] displacement, double[] residual);

  /** Its part of the tangent, as the last {@link #addResidual} left it. */
  default List<LocalStiffness> tangent() {
    return List.of();
  }

  /**
   * Between Newton's steps, finds anew what it holds fixed during one. Says whether it has any such
   * thing, alike on every rank.
   */
  default boolean updateActiveSet(double[] displacement) {
    return false;
  }

  /** Sets to 1 the vertices that it keeps from drifting. */
  default void markHeld(double[] vertices) {}

  /**
   * Keeps the step, and adds this rank's share of its force on the ice to a vector for each face
   * tag.
   */
  default void accept(double[] displacement, double[] totals) {}
}
