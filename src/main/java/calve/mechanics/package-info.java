/**
 * The statement of the equilibrium of damaged, creeping ice, and the interfaces that its
 * formulations and forces implement. The sub-packages solve it.
 */
package calve.mechanics;
