package calve.mechanics.pointwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.mechanics.SolverMethod;
import calve.testing.Launch;
import calve.testing.Notes;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** One step of the mechanics, in 2D and 3D, on 1, 2 and 3 ranks. */
class MechanicsTest {
  private static final List<SolverMethod> METHODS =
      List.of(SolverMethod.DIRECT, SolverMethod.FIELDSPLIT);
  private static final double MICRON = 1e-6;

  /** The tangent is applied in single precision. */
  private static final double SINGLE = 1e-5;

  /** Launched at first use, so not by the ranks themselves. */
  private static final class Runs {
    static final List<Notes> ALL =
        IntStream.rangeClosed(1, 3).mapToObj(n -> Notes.of(n, MechanicsTest.class)).toList();
    static final Notes SERIAL = ALL.get(0);
  }

  @Test
  void theTangentIsTheSlopeOfTheResidual() {
    everywhere(
        (notes, d) -> {
          for (String state : List.of("zero stress", "equal principal values", "any stress")) {
            assertThat(notes.get(d + "slope at " + state)).as(d + state).isLessThan(SINGLE);
          }
        });
  }

  @Test
  void theAssembledTangentIsTheMatrixFreeOne() {
    everywhere(
        (notes, d) -> {
          assertThat(notes.get(d + "iterations with the factorised twin")).isOne();
          assertThat(notes.get(d + "residual with the factorised twin")).isLessThan(1e-4);
        });
  }

  @Test
  void theVectorKernelEqualsItsPlainTwinAtAnyNumberOfCells() {
    for (int count : TangentChecks.CELL_COUNTS) {
      assertThat(Runs.SERIAL.get("kernels on " + count)).as("%d cells", count).isLessThan(SINGLE);
    }
  }

  @Test
  void everyMethodGivesOneAnswerOnAnyRanks() {
    everywhere(
        (notes, d) -> {
          for (String body : List.of("held ", "cut ", "free ")) {
            for (String what : List.of(" stretch", " sinking")) {
              double wanted = Runs.SERIAL.get(d + body + SolverMethod.DIRECT + what);
              assertThat(Math.abs(wanted)).isGreaterThan(1e3 * MICRON);
              for (SolverMethod method : METHODS) {
                String name = d + body + method + what;
                assertThat(notes.get(name)).as(name).isCloseTo(wanted, within(MICRON));
              }
            }
          }
        });
  }

  @Test
  void aFreeBodyNeitherDriftsNorSpoilsTheSolver() {
    everywhere(
        (notes, d) -> {
          // A free block spreads about its middle.
          assertThat(notes.get(d + "free FIELDSPLIT mean of the ends")).isCloseTo(0, within(4e-4));
          for (String body : List.of("cut ", "free ")) {
            String name = d + body + SolverMethod.FIELDSPLIT;
            assertThat(notes.get(name + " drift"))
                .as(name)
                .isBetween(0.0, 0.26)
                .isCloseTo(Runs.SERIAL.get(d + body + "DIRECT drift"), within(MICRON));
            assertThat(notes.get(name + " krylov")).as(name).isLessThan(40);
          }
        });
  }

  @Test
  void anObliqueWallHoldsAsAStraightOneDoesAcrossRanks() {
    assertThat(Runs.SERIAL.get("refined oblique cells"))
        .isGreaterThan(1.5 * Runs.SERIAL.get("oblique cells"));
    for (Notes notes : Runs.ALL) {
      for (String what : List.of("drift", "sinking")) {
        assertThat(notes.get("oblique " + what))
            .isCloseTo(Runs.SERIAL.get("3D held DIRECT " + what), within(MICRON));
        assertThat(notes.get("refined oblique " + what))
            .isCloseTo(Runs.SERIAL.get("refined oblique " + what), within(MICRON));
      }
      assertThat(notes.get("refined oblique leak")).isLessThan(1e-12);
    }
  }

  @Test
  void aChangedLoadChangesTheAnswerAndAnUnfinishedSolveIsAnError() {
    for (Notes notes : Runs.ALL) {
      for (SolverMethod method : METHODS) {
        double before = notes.get(method + " before the change");
        assertThat(notes.get(method + " after the change") - before)
            .isNotZero()
            .isCloseTo(notes.get(method + " changed from the start") - before, withinPercentage(1));
        assertThat(notes.has(method + " failed aloud")).isTrue();
      }
    }
  }

  private static void everywhere(BiConsumer<Notes, String> check) {
    Runs.ALL.forEach(notes -> List.of("2D ", "3D ").forEach(d -> check.accept(notes, d)));
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          if (ranks.size() == 1) {
            TangentChecks.kernels();
          }
          TangentChecks.tangents(2);
          TangentChecks.tangents(3);
          SolveChecks.obliqueWalls();
          for (SolverMethod method : METHODS) {
            SolveChecks.bodies(2, method);
            SolveChecks.bodies(3, method);
            SolveChecks.changedLoad(method);
          }
        });
  }
}
