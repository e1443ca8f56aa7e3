/** The stiffness of forces beside the cells' stress, as springs on nodes and on strains. */
package calve.fem.springs;
