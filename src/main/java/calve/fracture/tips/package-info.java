/** The load on the tips of cracks: where they are, and their stress intensity factors. */
package calve.fracture.tips;
