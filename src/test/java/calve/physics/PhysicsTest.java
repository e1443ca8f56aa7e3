package calve.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.testing.Launch;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small runs of each kind of forcing, against closed forms. See docs/physics.md. */
class PhysicsTest {
  private static final String MARK = "fingerprint ";

  @Test
  void closedFormsAreMetAndRanksAgree() {
    double[][] prints =
        IntStream.rangeClosed(1, 3)
            .mapToObj(ranks -> fingerprint(Launch.succeed(ranks, PhysicsTest.class)))
            .toArray(double[][]::new);
    for (int i = 0; i < prints[0].length; i++) {
      assertThat(prints[0][i]).isPositive();
      assertThat(prints[1][i]).isCloseTo(prints[0][i], withinPercentage(0.1));
      assertThat(prints[2][i]).isCloseTo(prints[0][i], withinPercentage(0.1));
    }
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          if (ranks.size() == 1) {
            onOneRank();
          }
          GroundChecks.coulombsDragFollowsTheEffectivePressure();
          FrontChecks.aFrontMeltsUnderWater();
          ShelfChecks.aMapDrivesTheEdges();
          FillingChecks.melangePushesOnTheSidesOfARift();
          double energy = StrengthChecks.fractureEnergy(1.1);
          double opening = FillingChecks.openingOfAFullCrevasse();
          if (ranks.isRoot()) {
            System.out.println(MARK + energy + " " + opening);
          }
        });
  }

  private static void onOneRank() {
    ShelfChecks.temperatureSetsTheSpreading();
    ShelfChecks.firnIsLightAndSoft();
    ShelfChecks.backStressSlowsTheSpreading();
    ShelfChecks.theTideBendsAClampedShelf();
    ShelfChecks.fillUnderADrivenFaceIsRefusedUnlessExtended();
    ShelfChecks.nothingBreaksNearADrivenEdge();
    GroundChecks.aFrozenSlabShears();
    GroundChecks.aSlabSlidesByWeertmansLaw();
    GroundChecks.frictionActsIn3d();
    GroundChecks.theTideLiftsIceOffItsBed();
    GroundChecks.iceFollowsACurvedBed();
    GroundChecks.wallsDragOnASection();
    FrontChecks.aFootLiftsTheFront();
    FrontChecks.anUndercutLowersTheFront();
    FrontChecks.meltAndSnowMoveTheFaces();
    FillingChecks.meltwaterDeepensACrevasse();
    StrengthChecks.damageStartsAtTheWeakestPlace();
  }

  private static double[] fingerprint(String output) {
    String line = output.lines().filter(text -> text.startsWith(MARK)).findFirst().orElseThrow();
    return Arrays.stream(line.substring(MARK.length()).split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
