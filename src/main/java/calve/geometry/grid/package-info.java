/**
 * Makes a 3D mesh from maps of thickness and bed: the outline of the ice is triangulated and
 * extruded.
 */
package calve.geometry.grid;
