/**
 * Sweeps: the runs that a job and lists of values make, their one table, and the power laws and
 * plots that follow from it. Works from job files and stored results, and solves nothing.
 */
package calve.study;
