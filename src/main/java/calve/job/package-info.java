/**
 * The job file: its keys, and the checked {@link calve.job.Job} that is read from it. Validation,
 * the filled-in copy of the job and the reference page all come from the keys' declarations.
 */
package calve.job;
