/**
 * A conforming mesh of triangles or tetrahedra, spread over the ranks: its numbering, partition and
 * refinement, and the carrying of fields through them. It knows no physics and no file format.
 *
 * <p>{@link calve.mesh.Mesh} is numbered and never changes. To change it, it is turned into {@code
 * Leaves}, which are bisected, joined, deleted or moved, and {@code Topology} numbers those afresh.
 * A cell is known by its root cell and path of bisections, and a vertex or node by a key, on any
 * partition.
 */
package calve.mesh;
