package calve.mechanics.fourfield;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.testing.Launch;
import calve.testing.Notes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The four-field formulation on 1, 2 and 3 ranks; the dearer checks on fewer. */
class FourFieldTest {
  private static final List<String> MOTIONS =
      List.of(" 0 top x", " 0 top z", " 10 top x", " 10 top z");

  /** Launched at first use, so not by the ranks themselves. */
  private static final class Runs {
    static final List<Notes> ALL =
        IntStream.rangeClosed(1, 3).mapToObj(n -> Notes.of(n, FourFieldTest.class)).toList();
    static final Notes SERIAL = ALL.get(0);
    static final List<Notes> FULL = ALL.subList(0, 2);
  }

  @Test
  void theTangentIsTheSlopeOfTheResidual() {
    for (Notes notes : Runs.ALL) {
      assertThat(notes.get("2D tangent")).isLessThan(1e-5);
      assertThat(notes.get("3D tangent")).isLessThan(1e-5);
    }
  }

  /** The values are those of a separate program. */
  @Test
  void anIntactSectionMovesAsExpectedWithEitherMethod() {
    double[] expected = {0.03236, -0.04891, 0.1612, -0.2684};
    for (Notes notes : Runs.ALL) {
      for (String method : List.of("direct", "fieldsplit")) {
        for (int i = 0; i < expected.length; i++) {
          assertThat(notes.get(method + MOTIONS.get(i)))
              .isCloseTo(expected[i], withinPercentage(2))
              .isCloseTo(Runs.SERIAL.get("direct" + MOTIONS.get(i)), within(1e-4));
        }
        assertThat(notes.get(method + " 10 peak")).isCloseTo(233e3, withinPercentage(2));
      }
    }
  }

  @Test
  void aCrackIsTheSameOnAnyRanks() {
    assertThat(Runs.SERIAL.get("2D 10 depth")).isGreaterThan(50);
    for (String what : MOTIONS) {
      double serial = Runs.SERIAL.get("2D" + what);
      Runs.ALL.forEach(notes -> assertThat(notes.get("2D" + what)).isCloseTo(serial, within(1e-4)));
    }
  }

  @Test
  void aSlabBetweenSlipWallsMovesAsItsSection() {
    for (String what : MOTIONS) {
      assertThat(Runs.SERIAL.get("3D" + what))
          .isCloseTo(Runs.SERIAL.get("direct" + what), withinPercentage(1));
    }
    for (String what : List.of(" 0 top x", " 0 top z", " 0 depth")) {
      assertThat(Runs.SERIAL.get("3D cracked" + what))
          .isCloseTo(Runs.SERIAL.get("2D" + what), withinPercentage(2));
    }
  }

  @Test
  void aBergFreeAtBothEndsIsTwoHalves() {
    for (Notes notes : Runs.FULL) {
      double half = (notes.get("free 10 top x") - notes.get("free 10 back x")) / 2;
      assertThat(half).isCloseTo(notes.get("direct 10 top x"), withinPercentage(1));
      for (String end : List.of("top", "back")) {
        assertThat(notes.get("free 10 " + end + " z"))
            .isCloseTo(notes.get("direct 10 top z"), withinPercentage(1));
      }
    }
  }

  @Test
  void theSplitStressLetsACrackOpenLess() {
    for (Notes notes : Runs.FULL) {
      assertThat(notes.get("split 0 top x"))
          .isLessThan(0.95 * notes.get("2D 0 top x"))
          .isCloseTo(Runs.SERIAL.get("split 0 top x"), within(1e-4));
    }
  }

  @Test
  void aStepResumesWhileItsCreepIsHeld() {
    for (Notes notes : Runs.FULL) {
      assertThat(notes.get("passes before resuming")).isOne();
      assertThat(notes.get("resumed 10 passes")).isEqualTo(notes.get("2D 10 passes") - 1);
      assertThat(notes.get("resumed 10 top z")).isCloseTo(notes.get("2D 10 top z"), within(1e-4));
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(FourFieldChecks::all);
  }
}
