package calve.mechanics;

import calve.fem.TimeStep;
import calve.mechanics.operator.LocalStiffness;
import calve.mechanics.solver.Newton;
import java.util.List;

/** Forces that answer the step's displacement beside those of the cells, such as a bed's. */
public interface ForceTerm {
  /** Its part of the tangent, as the last {@link #addForces} left it. */
  List<LocalStiffness> springs();

  /** Takes up a step, in the current shape. */
  void setStep(TimeStep step);

  void setDamage(double[] damage);

  /** Adds this rank's share to the residual, and linearises. */
  void addForces(double[] displacement, double[] forces);

  /** See {@link Newton.Equations#revise}. */
  default boolean revise(double[] displacement) {
    return false;
  }

  /** Keeps the last forces, and adds this rank's share of them to a vector for each face tag. */
  void accept(double[] totals);
}
