/**
 * The checked {@link calve.job.Job}, and its reading from a job file. Each table's keys are
 * declared beside what they mean; {@link calve.job.Features} lists the laws and conditions to
 * choose from.
 */
package calve.job;
