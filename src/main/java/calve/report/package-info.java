/**
 * Pages and plots: a run's {@link calve.report.Report}, the picture of a job's layout, and {@link
 * calve.report.Plot}. All are self-contained text files, whose size does not grow with the mesh.
 */
package calve.report;
