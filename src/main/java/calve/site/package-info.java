/**
 * The surroundings of the ice in the mesh's coordinates: its boundary faces, the bed, and maps such
 * as measured velocity.
 */
package calve.site;
