/**
 * A run's results folder, and the observer that fills it: summary, series, fields and checkpoints.
 * Rank 0 takes every decision about files, and all ranks learn of it. Start at {@link
 * calve.output.Results}.
 */
package calve.output;
