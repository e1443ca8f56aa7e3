/**
 * What all fracture code shares: the pieces of the ice, depths, the front, and the cell size wanted
 * near cracks. The phase field itself is in {@code calve.damage}.
 */
package calve.fracture;
