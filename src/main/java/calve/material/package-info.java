/** The laws of ice and water at one point. They know nothing of meshes, ranks or solvers. */
package calve.material;
