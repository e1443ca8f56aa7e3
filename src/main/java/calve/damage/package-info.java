/** The phase field that stands for cracks, and the history that drives it. */
package calve.damage;
