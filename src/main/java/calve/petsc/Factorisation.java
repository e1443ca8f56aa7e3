package calve.petsc;

/** The options for the sparse factorisations that this PETSc has, of a symmetric matrix. */
public final class Factorisation {
  private Factorisation() {}

  /** Spread over the ranks where a package can do that. The matrix need not be {@code definite}. */
  public static String distributed(int ranks, boolean definite) {
    if (Petsc.hasPackage("mumps")) {
      // The saddle-point system is quasi-definite, so any order of pivots is stable.
      return "-pc_type cholesky -pc_factor_mat_solver_type mumps -mat_mumps_icntl_14 60"
          + (definite ? " -mat_mumps_cntl_1 0" : " -mat_mumps_cntl_1 1e-8");
    }
    if (ranks > 1 && Petsc.hasPackage("superlu_dist")) {
      return "-pc_type lu -pc_factor_mat_solver_type superlu_dist";
    }
    return onEveryRank(ranks);
  }

  /** For a small matrix, whose solves are then far quicker than those of a parallel package. */
  public static String onEveryRank(int ranks) {
    String own = ranks == 1 ? " -" : " -redundant_";
    return (ranks == 1 ? "" : "-pc_type redundant")
        + (own + "pc_type lu")
        + (own + "pc_factor_mat_ordering_type nd")
        + (own + "pc_factor_shift_type none")
        + (own + "pc_factor_zeropivot 0");
  }
}
