/** Newton's method, the Krylov solver of the saddle-point system, and its preconditioners. */
package calve.mechanics.solver;
