/** Finds the pieces that have broken off, measures them, and cuts them from the mesh. */
package calve.fracture.calving;
