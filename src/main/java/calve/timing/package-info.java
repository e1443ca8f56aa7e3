/** What a run has cost: wall-clock time by phase, and the solvers' counts of iterations. */
package calve.timing;
