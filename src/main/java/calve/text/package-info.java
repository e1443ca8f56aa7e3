/** Reads text as people save it: any common encoding, line end and way of writing a number. */
package calve.text;
