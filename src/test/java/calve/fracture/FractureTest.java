package calve.fracture;

import static org.assertj.core.api.Assertions.assertThat;

import calve.parallel.Ranks;
import calve.testing.Launch;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** Runs the package's checks on real ranks; what they note must not depend on how many. */
class FractureTest {
  private static final String NOTE = "note: ";

  @Test
  void checksPassAndAgreeOnOneTwoAndThreeRanks() {
    List<String> serial = notes(1);
    assertThat(serial).hasSizeGreaterThan(20);
    assertThat(notes(2)).isEqualTo(serial);
    assertThat(notes(3)).isEqualTo(serial);
  }

  private static List<String> notes(int ranks) {
    return Launch.succeed(ranks, FractureTest.class)
        .lines()
        .filter(l -> l.startsWith(NOTE))
        .toList();
  }

  static void note(String what, double value) {
    if (Ranks.world().isRoot()) {
      System.out.printf(Locale.ROOT, "%s%s %.7g%n", NOTE, what, value);
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          NotchChecks.run(ranks);
          for (int dimension = 2; dimension <= 3; dimension++) {
            try (Shelf shelf = Shelf.of(dimension, ranks)) {
              new BergChecks(shelf).run();
              new DepartureChecks(shelf).run();
              new CrackChecks(shelf).run();
            }
          }
        });
  }
}
