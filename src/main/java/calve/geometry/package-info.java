/**
 * Shapes of ice and their readers: slabs, flowlines, thickness grids and Gmsh meshes. Each makes
 * the coarse {@link calve.mesh.RootMesh}, the same on every rank, with named faces.
 */
package calve.geometry;
