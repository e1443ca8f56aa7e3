/** The matrix-free tangent on Taylor-Hood elements, and its plain and vector kernels. */
package calve.mechanics.operator;
