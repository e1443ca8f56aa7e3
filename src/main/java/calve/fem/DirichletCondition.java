package calve.fem;

/** What a part of the boundary does to a displacement. */
public sealed interface DirichletCondition {
  /** Nothing holds it. */
  record Free() implements DirichletCondition {}

  /** It slides along the face. */
  record Slip() implements DirichletCondition {}

  /** The components that are {@code held} follow a motion. */
  record Driven(boolean[] held, Motion motion) implements DirichletCondition {}

  /** A prescribed displacement. */
  @FunctionalInterface
  interface Motion {
    /** Fills {@code out} with the step's displacement of the point that is now at a position. */
    void displacement(double[] position, TimeStep step, double[] out);
  }
}
