/**
 * Moves the vertices of the mesh: with the ice after each step, and with melt and accumulation at
 * its faces.
 */
package calve.motion;
