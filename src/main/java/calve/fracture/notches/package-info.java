/** Initial cracks, the regions in which ice may break, and the refinement around both. */
package calve.fracture.notches;
