/**
 * The forces on the ice other than its own stress: weight, water pressure, contact, friction and
 * drag.
 */
package calve.mechanics.forces;
