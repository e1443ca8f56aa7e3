/**
 * The four-field formulation, in which the elastic and viscous parts each have a displacement and a
 * pressure.
 */
package calve.mechanics.fourfield;
