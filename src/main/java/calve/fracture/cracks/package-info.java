/**
 * Measures the cracks that the damage shows: crevasses, rifts, the overlap of crack faces and the
 * water in them.
 */
package calve.fracture.cracks;
