package calve.mechanics;

/**
 * How far a pass solves the mechanics. Only a pass that ends a step needs equilibrium itself; the
 * others need a stress good enough to drive damage.
 */
public enum SolveAccuracy {
  /** Newton's method has converged. */
  EQUILIBRIUM,
  /** The error that is left is estimated to be within tolerance, but no step has confirmed it. */
  NEAR,
  /** Most of what the last change of damage upset is restored. */
  FOLLOW
}
