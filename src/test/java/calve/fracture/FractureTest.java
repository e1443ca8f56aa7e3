package calve.fracture;

import calve.testing.RankChecks;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the package's checks on real ranks; what they note must not depend on how many. */
class FractureTest {
  private static final RankChecks CHECKS =
      new RankChecks(FractureTest.class).add("notches", NotchChecks::run);

  static {
    onShelves("bergs", shelf -> new BergChecks(shelf).run());
    onShelves("departures", shelf -> new DepartureChecks(shelf).run());
    onShelves("cracks", shelf -> new CrackChecks(shelf).run());
  }

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  static void note(String what, double value) {
    RankChecks.agree(what, String.format(Locale.ROOT, "%.7g", value));
  }

  private static void onShelves(String name, Consumer<Shelf> check) {
    for (int dimension : List.of(2, 3)) {
      CHECKS.add(
          name + " in " + dimension + "D",
          ranks -> {
            try (Shelf shelf = Shelf.of(dimension, ranks)) {
              check.accept(shelf);
            }
          });
    }
  }
}
