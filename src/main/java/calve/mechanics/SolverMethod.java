package calve.mechanics;

/** How the linear systems of the mechanics are solved. */
public enum SolverMethod {
  /** Whichever suits the mesh. */
  AUTO,
  /** A Krylov method with a Schur field split and multigrid. */
  FIELDSPLIT,
  /** A sparse factorisation, kept as a preconditioner for as long as that pays. */
  DIRECT
}
