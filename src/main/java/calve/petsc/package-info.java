/** PETSc objects as Java resources, each with one owner. Their errors become exceptions. */
package calve.petsc;
