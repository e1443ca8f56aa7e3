package calve.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Named checks that run on real ranks, and are reported as one test each. They run on the {@link
 * SharedRanks}, and so must not set PETSc's options:
 *
 * <pre>{@code
 * private static final RankChecks CHECKS =
 *     new RankChecks(MeshTest.class).add("copes with empty ranks", MeshTest::emptyRanks);
 *
 * @TestFactory
 * Stream<DynamicTest> checks() { return CHECKS.tests(); }
 *
 * public static void main(String[] arguments) { CHECKS.runAsRank(arguments); }
 * }</pre>
 *
 * <p>A check that fails ends its launch, since the other ranks may be waiting in a collective call.
 * The checks after it then get a new launch. With the environment variable {@code CALVE_CHECK} set,
 * only the checks whose names contain its text are run, and what they print is shown.
 */
public final class RankChecks {
  private static final String PASSED = "passed";

  /** What the check under way has noted, in a launched rank. */
  private static final List<String> NOTED = new ArrayList<>();

  private record Check(String name, List<Integer> rankCounts, Launch.Body body) {}

  /** The failure is empty if the check passed. A note is a name, a tolerance and a value. */
  private record Result(String failure, List<List<String>> notes) {}

  private final Class<?> main;
  private final List<Check> checks = new ArrayList<>();
  private final Map<Integer, Map<Check, Result>> results = new HashMap<>();

  /** {@code main} is the class whose main method calls {@link #runAsRank}. */
  public RankChecks(Class<?> main) {
    this.main = main;
  }

  /** Adds a check that runs on 1, 2 and 3 ranks. */
  public RankChecks add(String name, Launch.Body body) {
    return add(name, List.of(1, 2, 3), body);
  }

  /** Adds a check that runs on one rank. */
  public RankChecks addSerial(String name, Launch.Body body) {
    return add(name, List.of(1), body);
  }

  /** Adds a check that runs on each of these numbers of ranks. */
  public RankChecks add(String name, List<Integer> rankCounts, Launch.Body body) {
    checks.add(new Check(name, rankCounts, body));
    return this;
  }

  /** Within a check: rank 0's text must be the same on every number of ranks. */
  public static void agree(String name, String text) {
    NOTED.add(name + "\t\t" + text);
  }

  /** Within a check: rank 0's value must agree, to this relative tolerance, on every number. */
  public static void agree(String name, double value, double tolerance) {
    NOTED.add(name + "\t" + tolerance + "\t" + value);
  }

  /** One test for each check. The first to need a number of ranks launches them. */
  public Stream<DynamicTest> tests() {
    return chosen().map(check -> DynamicTest.dynamicTest(check.name(), () -> verify(check)));
  }

  /** The launched main method. Its arguments are a file for the results, and checks' numbers. */
  public void runAsRank(String[] arguments) {
    Launch.asRank(
        ranks -> {
          for (int i = 1; i < arguments.length; i++) {
            NOTED.clear();
            checks.get(Integer.parseInt(arguments[i])).body().run(ranks);
            ranks.barrier();
            if (ranks.isRoot()) {
              NOTED.add(PASSED);
              Files.write(Path.of(arguments[0]), NOTED, StandardOpenOption.APPEND);
            }
            // No rank may fail the next check before this one is recorded.
            ranks.barrier();
          }
        });
  }

  private Stream<Check> chosen() {
    String wanted = Objects.requireNonNullElse(System.getenv("CALVE_CHECK"), "");
    return checks.stream().filter(check -> check.name().contains(wanted));
  }

  private void verify(Check check) throws IOException {
    List<List<String>> expected = result(check, check.rankCounts().get(0)).notes();
    for (int ranks : check.rankCounts()) {
      Result result = result(check, ranks);
      String where = check.name() + ", on " + ranks + (ranks == 1 ? " rank" : " ranks");
      if (!result.failure().isEmpty()) {
        throw new AssertionError(where + ": " + result.failure());
      }
      assertThat(result.notes()).as(where).hasSameSizeAs(expected);
      for (int i = 0; i < expected.size(); i++) {
        List<String> note = result.notes().get(i);
        if (note.get(1).isEmpty()) {
          assertThat(note).as(where).isEqualTo(expected.get(i));
        } else {
          double value = Double.parseDouble(expected.get(i).get(2));
          assertThat(Double.parseDouble(note.get(2)))
              .as("%s: %s", where, note.get(0))
              .isFinite()
              .isCloseTo(value, within(Double.parseDouble(note.get(1)) * Math.abs(value)));
        }
      }
    }
  }

  private Result result(Check check, int ranks) throws IOException {
    Map<Check, Result> known = results.computeIfAbsent(ranks, unused -> new HashMap<>());
    while (!known.containsKey(check)) {
      List<Check> left =
          chosen().filter(c -> c.rankCounts().contains(ranks) && !known.containsKey(c)).toList();
      launch(ranks, left, known);
    }
    return Objects.requireNonNull(known.get(check));
  }

  /** Records the checks up to the first that fails. */
  private void launch(int ranks, List<Check> left, Map<Check, Result> known) throws IOException {
    Path file = Files.createTempFile("calve-checks", ".txt");
    Stream<String> numbers = left.stream().map(check -> String.valueOf(checks.indexOf(check)));
    Launch.Outcome outcome =
        Launch.onSharedRanks(
            ranks, main, Stream.concat(Stream.of(file.toString()), numbers).toArray(String[]::new));
    if (System.getenv("CALVE_CHECK") != null) {
      System.out.print(outcome.output());
    }
    int passed = 0;
    List<List<String>> notes = new ArrayList<>();
    for (String line : Files.readAllLines(file)) {
      if (line.equals(PASSED)) {
        known.put(left.get(passed++), new Result("", List.copyOf(notes)));
        notes.clear();
      } else {
        notes.add(List.of(line.split("\t", 3)));
      }
    }
    Files.delete(file);
    if (passed < left.size() || outcome.exitCode() != 0) {
      String failure = "exit code " + outcome.exitCode() + "\n" + outcome.output();
      known.put(left.get(Math.min(passed, left.size() - 1)), new Result(failure, List.of()));
    }
  }
}
