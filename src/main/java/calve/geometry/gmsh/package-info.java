/** Reads a Gmsh mesh of triangles or tetrahedra, with its named faces. */
package calve.geometry.gmsh;
