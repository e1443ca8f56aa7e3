/**
 * Questions asked of a mesh without changing it: faces, cell shapes, closest points, connected
 * components and shortest paths.
 */
package calve.mesh.query;
