package calve.fracture;

import static calve.fracture.FractureTest.note;
import static calve.fracture.Shelf.crack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.fracture.Shelf.Formula;
import calve.fracture.calving.Berg;
import calve.fracture.calving.CalvingDetector;
import calve.fracture.calving.Fragments;
import org.assertj.core.data.Percentage;

/** What is a berg, and what only looks like one. */
final class BergChecks {
  private static final Percentage EXACT = withinPercentage(1e-7);
  private static final Formula INTACT = (x, y, z) -> 0;

  private final Shelf shelf;
  private final CalvingDetector.Rules held;

  BergChecks(Shelf shelf) {
    this.shelf = shelf;
    held =
        new CalvingDetector.Rules(
            shelf.tags("upstream"), shelf.tags(), 30 * 100 * shelf.width(), 20);
  }

  void run() {
    brokenIceCountsWithTheNearestPiece();
    theHeldPieceIsTheParentHoweverSmall();
    aHingeHoldsUntilItsDamageIsOneHalf();
    iceThatIsCutFromItsWallHasCalved();
    whatWasApartAtTheStartIsNoBerg();
    crumbsAreOnlyTotalled();
    aPieceAtAWindowsEdgeIsSevered();
    if (shelf.mesh().dimension() == 3) {
      aCornerBreaksOff();
    }
  }

  private void brokenIceCountsWithTheNearestPiece() {
    for (double at : new double[] {250, 255}) {
      Fragments fragments = inspect(held, INTACT, (x, y, z) -> crack(x - at));
      assertThat(fragments.bergs()).hasSize(1);
      Berg berg = fragments.bergs().get(0);
      assertThat(berg.volume()).isCloseTo((400 - at) * 100 * shelf.width(), EXACT);
      assertThat(berg.length()).isCloseTo(400 - at, EXACT);
      assertThat(berg.width()).isCloseTo(shelf.width(), EXACT);
      assertThat(berg.centroid().get(0) - Shelf.EAST)
          .isCloseTo((400 + at) / 2, withinPercentage(0.1));
    }
  }

  private void theHeldPieceIsTheParentHoweverSmall() {
    Formula damage = (x, y, z) -> Math.max(crack(x - 80), crack(x - 280));
    assertThat(lengths(inspect(held, INTACT, damage))).containsExactly(200, 120);
    var free = new CalvingDetector.Rules(shelf.tags(), shelf.tags(), held.minBergVolume(), 20);
    assertThat(lengths(inspect(free, INTACT, damage))).containsExactly(120, 80);
  }

  private void aHingeHoldsUntilItsDamageIsOneHalf() {
    for (double hinge : new double[] {0.49, 0.59}) {
      Formula damage = (x, y, z) -> Math.min(crack(x - 250), y == 0 && z == -40 ? hinge : 1);
      assertThat(inspect(held, INTACT, damage).hasCalved()).isEqualTo(hinge > 0.5);
    }
  }

  private void iceThatIsCutFromItsWallHasCalved() {
    assertThat(lengths(inspect(held, INTACT, (x, y, z) -> crack(x)))).containsExactly(400);
    Formula leavingASliver = (x, y, z) -> crack(x - 20);
    assertThat(inspect(held, INTACT, leavingASliver).bergs())
        .singleElement()
        .satisfies(berg -> assertThat(berg.length()).isBetween(379.0, 401.0));
    Formula alsoABerg = (x, y, z) -> Math.max(crack(x), crack(x - 300));
    assertThat(lengths(inspect(held, INTACT, alsoABerg))).containsExactly(300, 100);
  }

  private void whatWasApartAtTheStartIsNoBerg() {
    Formula rift = (x, y, z) -> crack(x - 200);
    assertThat(inspect(held, rift, rift)).isEqualTo(Fragments.NONE);
    assertThat(inspect(held, rift, (x, y, z) -> Math.max(crack(x - 200), crack(x - 300))))
        .isEqualTo(Fragments.NONE);
    Formula behind = (x, y, z) -> Math.max(crack(x - 200), crack(x - 80));
    assertThat(lengths(inspect(held, rift, behind))).containsExactly(120);
  }

  private void crumbsAreOnlyTotalled() {
    Fragments fragments = inspect(held, INTACT, (x, y, z) -> crack(x - 380));
    assertThat(fragments.hasCalved()).isFalse();
    assertThat(fragments.crumbVolume()).isCloseTo(20 * 100 * shelf.width(), EXACT);
  }

  private void aPieceAtAWindowsEdgeIsSevered() {
    var window =
        new CalvingDetector.Rules(
            shelf.tags(), shelf.tags("upstream", "front"), held.minBergVolume(), 20);
    Fragments fragments = inspect(window, INTACT, (x, y, z) -> crack(x - 300));
    assertThat(fragments.hasCalved()).isFalse();
    assertThat(fragments.severed()).hasSize(1);
    assertThat(fragments.severed().get(0).length()).isCloseTo(100, EXACT);
  }

  private void aCornerBreaksOff() {
    Berg berg =
        inspect(held, INTACT, (x, y, z) -> crack(Math.min(x - 250, 120 - y))).bergs().get(0);
    assertThat(berg.width()).isCloseTo(120, withinPercentage(5));
    assertThat(berg.length()).isCloseTo(150, withinPercentage(5));
    note("corner berg", berg.volume());
  }

  private Fragments inspect(CalvingDetector.Rules rules, Formula atStart, Formula now) {
    double[] parent = CalvingDetector.parentAtStart(shelf.mesh(), rules, shelf.field(atStart));
    return new CalvingDetector(shelf.mesh(), rules, parent).inspect(shelf.field(now));
  }

  private static long[] lengths(Fragments fragments) {
    return fragments.bergs().stream().mapToLong(berg -> Math.round(berg.length())).toArray();
  }
}
