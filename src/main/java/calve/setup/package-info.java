/**
 * Builds the problem that a job describes: its mesh, boundary conditions, initial cracks and
 * probes. It also advises on a job before it runs.
 */
package calve.setup;
