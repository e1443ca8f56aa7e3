/** The rectangular slab, and the structured mesh and face tags that other shapes share with it. */
package calve.geometry.slab;
