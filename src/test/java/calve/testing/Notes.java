package calve.testing;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import calve.parallel.Ranks;
import java.util.Map;
import java.util.Objects;

/** The numbers that launched ranks have measured, for a test to compare. */
public final class Notes {
  private static final String MARK = "measured: ";

  private final Map<String, Double> values;

  private Notes(Map<String, Double> values) {
    this.values = values;
  }

  /** For a launched main method; the first rank speaks. */
  public static void note(String name, double value) {
    if (Ranks.world().isRoot()) {
      System.out.println(MARK + name + "=" + value);
    }
  }

  /** Runs a main method, which must succeed, on the ranks that the tests share. */
  public static Notes of(int ranks, Class<?> main, String... arguments) {
    return in(Launch.succeed(ranks, main, arguments));
  }

  /** The same on ranks of its own, where it may set PETSc's options. */
  public static Notes ofOwnLaunch(int ranks, Class<?> main) {
    return ofOwnLaunch(ranks, Map.of(), main);
  }

  /** The same, with further environment variables. */
  public static Notes ofOwnLaunch(int ranks, Map<String, String> variables, Class<?> main) {
    return in(Launch.onRanks(ranks, variables, main).successfulOutput());
  }

  private static Notes in(String output) {
    return new Notes(
        output
            .lines()
            .filter(line -> line.startsWith(MARK))
            .map(line -> line.substring(MARK.length()).split("=", -1))
            .collect(toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]))));
  }

  public boolean has(String name) {
    return values.containsKey(name);
  }

  public double get(String name) {
    assertThat(values).containsKey(name);
    return Objects.requireNonNull(values.get(name));
  }
}
