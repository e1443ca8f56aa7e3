/**
 * The command line: arguments, progress, signals and exit codes. Knows nothing of numerics. A
 * command is a picocli class that {@link calve.cli.Calve} lists; one that needs several ranks also
 * takes {@link calve.cli.RankOptions} and is named in {@code src/main/bin/calve}.
 */
package calve.cli;
