package calve.param;

import java.util.function.BiFunction;

/**
 * One law or condition that a job may choose: its word, its keys, and how to read them.
 *
 * @param <C> what the reader may know of the rest of the job
 * @param <T> what it makes
 */
public record Plugin<C, T>(String word, KeyTable keys, BiFunction<TableReader, C, T> reader) {}
