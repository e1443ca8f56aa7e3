/**
 * The boundary conditions that a job may name. Each file holds one's keys, their reading and its
 * meaning.
 */
package calve.mechanics.conditions;
