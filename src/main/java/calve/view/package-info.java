/**
 * Flat views of a distributed mesh: sections and plans. The ranks cut and thin them together, so
 * that rank 0 gets a picture of bounded size from a mesh of any size.
 */
package calve.view;
