package calve.mechanics;

import calve.parallel.Ranks;
import calve.petsc.Petsc;

/** The sparse factorisation that this PETSc has to offer. */
final class Factorisation {
  private Factorisation() {}

  static boolean isAvailable(Ranks ranks) {
    return ranks.size() == 1 || Petsc.hasPackage("mumps") || Petsc.hasPackage("superlu_dist");
  }

  /** For a symmetric matrix, which need not be {@code definite}. */
  static String options(Ranks ranks, boolean definite) {
    if (Petsc.hasPackage("mumps")) {
      // The saddle-point system is quasi-definite, so any order of pivots is stable.
      return "-pc_type cholesky -pc_factor_mat_solver_type mumps -mat_mumps_icntl_14 60"
          + (definite ? " -mat_mumps_cntl_1 0" : " -mat_mumps_cntl_1 1e-8");
    }
    if (ranks.size() > 1 && Petsc.hasPackage("superlu_dist")) {
      return "-pc_type lu -pc_factor_mat_solver_type superlu_dist";
    }
    return "-pc_type redundant -redundant_pc_type lu";
  }
}
