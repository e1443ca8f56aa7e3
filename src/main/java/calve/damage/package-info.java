/** The laws of fracture, and the phase field that each of them solves for. */
package calve.damage;
