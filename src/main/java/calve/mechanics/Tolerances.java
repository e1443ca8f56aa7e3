package calve.mechanics;

/**
 * When Newton's method stops. Both bounds must hold, as the residual is blind to broken ice.
 *
 * @param residual the bound on the residual's norm, as a share of the force scale
 * @param forceScale in newtons; the supports' reactions stand in where they are larger, and the
 *     first residual where it is NaN
 * @param correction the bound on the last correction, as a share of the step's displacement
 */
public record Tolerances(double residual, double forceScale, double correction, int maxSteps) {
  public Tolerances withForceScale(double newtons) {
    return new Tolerances(residual, newtons, correction, maxSteps);
  }
}
