/**
 * Multigrid by smoothed aggregation, for the elasticity of linear tetrahedra. It does the upper
 * levels, whose set-up and sweeps would cost several times more in PETSc's general formats, and
 * hands the coarsest to PETSc.
 */
package calve.multigrid;
