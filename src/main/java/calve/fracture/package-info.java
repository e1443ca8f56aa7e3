/**
 * Cracks: where they start and may grow, how fine the mesh is there, the damage field, and the
 * crevasses, pieces and bergs that it shows. Knows no job and no files.
 */
package calve.fracture;
