/**
 * The time loop: steps, the staggered iteration between mechanics and damage, remeshing and
 * calving. It knows no file format. Start at {@link calve.simulation.Simulation}.
 */
package calve.simulation;
