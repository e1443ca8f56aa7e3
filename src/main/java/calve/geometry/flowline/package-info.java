/** Reads a profile of surface and bed along a flowline, and meshes it in columns. */
package calve.geometry.flowline;
