package calve.petsc;

/** A matrix or a preconditioner that is applied by Java code. */
@FunctionalInterface
public interface LinearOperator {
  /** Fills {@code out}. Both vectors are PETSc's, and valid only during the call. */
  void apply(Vector in, Vector out);
}
