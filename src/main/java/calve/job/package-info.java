/**
 * The job file: its parameters, each declared once in {@link calve.job.Keys}, and the checked
 * {@link calve.job.Job} that is read from it. Validation, the filled-in copy of the job and the
 * reference page all come from those declarations. Knows nothing of solvers.
 */
package calve.job;
