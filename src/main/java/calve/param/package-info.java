/**
 * Declared parameters and their reading from TOML. One declaration gives a key's type, unit, range,
 * default and line in the reference.
 */
package calve.param;
