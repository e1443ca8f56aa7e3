/**
 * The default formulation: displacement and pressure, with the viscous strain found at each
 * quadrature point by return mapping.
 */
package calve.mechanics.pointwise;
