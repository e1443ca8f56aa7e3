/** Reads text and tables as people save them, and writes numbers and units. */
package calve.text;
