/**
 * The equilibrium of damaged, creeping ice: residuals, tangents, Newton's method and its
 * preconditioners, and the motion of the mesh. It knows no file and no job.
 */
package calve.mechanics;
