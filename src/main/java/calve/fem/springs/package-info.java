/** The stiffness of forces beside the cells' stress, as springs on nodes and on strains. */
@NullMarked
package calve.fem.springs;

import org.jspecify.annotations.NullMarked;
