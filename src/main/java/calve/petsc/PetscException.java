package calve.petsc;

/** An error inside PETSc. It may have arisen on this rank alone. */
public final class PetscException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int OUT_OF_MEMORY = 55;
  private static final int OUT_OF_RANGE = 63;
  private static final int UNKNOWN_TYPE = 86;
  private static final int NO_SUCH_FACTORISATION = 92;

  private final int code;

  PetscException(int code, String message) {
    super("PETSc: " + message);
    this.code = code;
  }

  public boolean isOutOfMemory() {
    return code == OUT_OF_MEMORY;
  }

  /** Whether an option asked for what this PETSc does not have. All ranks then see it. */
  boolean isBadOption() {
    return code == UNKNOWN_TYPE
        || code == NO_SUCH_FACTORISATION
        || (code == OUT_OF_RANGE && String.valueOf(getMessage()).contains("PetscOptions"));
  }
}
