/**
 * Linear and quadratic elements on simplices: quadrature, cell metrics in batches, constraints,
 * sparse assembly and a scalar solver. It knows nothing of ice.
 */
package calve.fem;
