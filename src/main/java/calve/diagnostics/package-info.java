/**
 * What is measured on the ice after each step: stresses, the ice budget, the front, the misfit to
 * measured velocity, and the step's report.
 */
package calve.diagnostics;
