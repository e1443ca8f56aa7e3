package calve.physics;

import static org.assertj.core.api.Assertions.assertThat;

import calve.testing.RankChecks;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Small runs of each kind of forcing, against closed forms. See docs/physics.md. */
class PhysicsTest {
  private static final RankChecks CHECKS = new RankChecks(PhysicsTest.class);

  static {
    serial("temperature sets the spreading", ShelfChecks::temperatureSetsTheSpreading);
    serial("firn is light and soft", ShelfChecks::firnIsLightAndSoft);
    serial("back stress slows the spreading", ShelfChecks::backStressSlowsTheSpreading);
    serial("the tide bends a clamped shelf", ShelfChecks::theTideBendsAClampedShelf);
    serial("fill under a driven face", ShelfChecks::fillUnderADrivenFaceIsRefusedUnlessExtended);
    serial("nothing breaks near a driven edge", ShelfChecks::nothingBreaksNearADrivenEdge);
    parallel("a map drives the edges", ShelfChecks::aMapDrivesTheEdges);
    serial("a frozen slab shears", GroundChecks::aFrozenSlabShears);
    serial("Weertman's sliding", GroundChecks::aSlabSlidesByWeertmansLaw);
    parallel("Coulomb's drag", GroundChecks::coulombsDragFollowsTheEffectivePressure);
    serial("friction acts in 3D", GroundChecks::frictionActsIn3d);
    serial("the tide lifts ice off its bed", GroundChecks::theTideLiftsIceOffItsBed);
    serial("ice follows a curved bed", GroundChecks::iceFollowsACurvedBed);
    serial("walls drag on a section", GroundChecks::wallsDragOnASection);
    serial("a foot lifts the front", FrontChecks::aFootLiftsTheFront);
    serial("an undercut lowers the front", FrontChecks::anUndercutLowersTheFront);
    serial("melt and snow move the faces", FrontChecks::meltAndSnowMoveTheFaces);
    parallel("a front melts under water", FrontChecks::aFrontMeltsUnderWater);
    serial("meltwater deepens a crevasse", FillingChecks::meltwaterDeepensACrevasse);
    parallel("melange pushes on a rift's sides", FillingChecks::melangePushesOnTheSidesOfARift);
    sameOnAnyRanks("a full crevasse opens", FillingChecks::openingOfAFullCrevasse);
    serial("damage starts at the weakest place", StrengthChecks::damageStartsAtTheWeakestPlace);
    sameOnAnyRanks("a random strength's damage", () -> StrengthChecks.fractureEnergy(1.1));
  }

  @TestFactory
  Stream<DynamicTest> checks() {
    return CHECKS.tests();
  }

  public static void main(String[] arguments) {
    CHECKS.runAsRank(arguments);
  }

  private static void serial(String name, Runnable check) {
    CHECKS.addSerial(name, ranks -> check.run());
  }

  private static void parallel(String name, Runnable check) {
    CHECKS.add(name, ranks -> check.run());
  }

  /** The value must be positive, and the same to 0.1 % on 1, 2 and 3 ranks. */
  private static void sameOnAnyRanks(String name, DoubleSupplier check) {
    CHECKS.add(
        name,
        ranks -> {
          double value = check.getAsDouble();
          assertThat(value).isPositive();
          RankChecks.agree(name, value, 1e-3);
        });
  }
}
