package calve.fracture;

import static calve.fracture.FractureTest.note;
import static calve.fracture.Shelf.EAST;
import static calve.fracture.Shelf.NORTH;
import static calve.fracture.Shelf.crack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.fracture.Shelf.Formula;
import calve.fracture.calving.CalvingDetector;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.notches.PlacedRegion;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.mesh.MeshWithFields;
import calve.mesh.query.ConnectedComponents;
import calve.mesh.query.Faces;
import calve.spatial.MapPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Removing bergs, and the front that they leave. */
final class DepartureChecks {
  private final Shelf shelf;
  private final boolean solid;
  private final CalvingDetector watch;

  DepartureChecks(Shelf shelf) {
    this.shelf = shelf;
    solid = shelf.mesh().dimension() == 3;
    var rules =
        new CalvingDetector.Rules(shelf.tags("upstream"), shelf.tags(), 3500 * shelf.width(), 20);
    watch = new CalvingDetector(shelf.mesh(), rules, shelf.field((x, y, z) -> 1));
  }

  void run() {
    assertThat(watch.departure(shelf.field((x, y, z) -> crack(x - 380)))).isEmpty();
    aStraightCutLeavesAPlaneFront();
    twoBergsLeaveTogether();
    onlyCrumbsInTheCutLeave();
    shatteredIceLeavesIfItLiesOpen();
    Random random = new Random(3);
    for (int trial = 0; trial < 3; trial++) {
      aRaggedCutRunsThroughBrokenIce(random.nextDouble(), random.nextDouble());
    }
  }

  private void aStraightCutLeavesAPlaneFront() {
    Formula damage = (x, y, z) -> crack(x - 250);
    CalvingEvent departure = watch.departure(shelf.field(damage)).orElseThrow();
    Geometry outline = departure.bergs().get(0).outline();
    assertThat((Object) outline.getEnvelopeInternal())
        .isEqualTo(
            solid
                ? new Envelope(EAST + 250, EAST + 400, NORTH, NORTH + 200)
                : new Envelope(EAST + 250, EAST + 400, -90, 10));
    assertThat(outline.getCoordinates()).hasSize(5);
    assertThat(Orientation.isCCW(outline.getCoordinates())).isTrue();
    try (Shelf left = remove(departure, damage)) {
      Mesh mesh = left.mesh();
      MapPoint front = IceFront.meanPosition(mesh, mesh.initial()).orElseThrow();
      assertThat(front.x()).isCloseTo(EAST + 250, within(1e-6));
      assertThat(front.y()).isCloseTo(solid ? NORTH + 100 : 0, within(1e-6));
      double[] spread = left.moved((x, y, z) -> 1.1 * x, (x, y, z) -> y, (x, y, z) -> z);
      assertThat(IceFront.meanPosition(mesh, spread).orElseThrow().x())
          .isCloseTo(EAST + 275, within(1e-6));
      PlacedRegion region = left.footprint().following(mesh).place(Regions.ofFromFront(90, 110));
      for (double x : new double[] {139, 141, 159, 161, 300}) {
        assertThat(region.contains(solid ? new double[] {x, 33, 0} : new double[] {x, 0}))
            .isEqualTo(x > 140 && x < 160);
      }
    }
  }

  private void twoBergsLeaveTogether() {
    Formula damage = (x, y, z) -> Math.max(crack(x - 150), crack(x - 320));
    CalvingEvent departure = watch.departure(shelf.field(damage)).orElseThrow();
    assertThat(departure.bergs()).hasSize(2);
    assertThat(departure.crumbVolume()).isZero();
    for (int i = 0; i < 2; i++) {
      CalvingEvent.Outlined berg = departure.bergs().get(i);
      double length = berg.berg().volume() / 100 / shelf.width();
      assertThat(length).isCloseTo(i == 0 ? 170 : 80, within(10.001));
      assertThat(berg.outline().getArea()).isCloseTo(length * (solid ? 200 : 100), within(1e-3));
    }
    remove(departure, damage).close();
  }

  private void onlyCrumbsInTheCutLeave() {
    Formula crumbInCut = (x, y, z) -> x == 250 && z == -40 ? 0.3 : crack(Math.abs(x - 250) / 2);
    Formula crumbInCrevasse = (x, y, z) -> z < -50 || (x == 100 && z == -10) ? 0 : crack(x - 100);
    Formula damage = (x, y, z) -> Math.max(crumbInCut.at(x, y, z), crumbInCrevasse.at(x, y, z));
    CalvingEvent departure = watch.departure(shelf.field(damage)).orElseThrow();
    assertThat(departure.bergs()).hasSize(1);
    assertThat(departure.crumbVolume()).isPositive();
    try (Shelf left = remove(departure, damage)) {
      Pieces pieces =
          Pieces.find(left.mesh(), left.field(damage), new boolean[left.mesh().vertices().size()]);
      assertThat(pieces.count()).as("the parent, and the crumb in its crevasse").isEqualTo(2);
    }
  }

  private void shatteredIceLeavesIfItLiesOpen() {
    assertThat(watch.departure(shelf.field((x, y, z) -> x > 100 && x < 300 && z > -70 ? 1 : 0)))
        .isEmpty();
    Formula shattered = (x, y, z) -> x >= 280 ? 1 : 0;
    CalvingEvent departure = watch.departure(shelf.field(shattered)).orElseThrow();
    assertThat(departure.bergs()).isEmpty();
    assertThat(departure.crumbVolume() / 100 / shelf.width()).isBetween(90.0, 120.0);

    remove(departure, shattered).close();
  }

  private void aRaggedCutRunsThroughBrokenIce(double lean, double bend) {
    Formula damage = (x, y, z) -> crack(x - 260 - 0.6 * lean * z - 40 * bend * Math.sin(y / 40));
    CalvingEvent departure = watch.departure(shelf.field(damage)).orElseThrow();
    Geometry outline = departure.bergs().get(0).outline();
    assertThat(outline.isValid()).isTrue();
    assertThat(outline.getNumGeometries()).isOne();
    note("outline", outline.getArea());
    note("corners", outline.getNumPoints());
    assertThat(departure.volume())
        .isCloseTo(watch.inspect(shelf.field(damage)).bergs().get(0).volume(), withinPercentage(5));
    try (Shelf left = remove(departure, damage)) {
      Optional<MapPoint> front = IceFront.meanPosition(left.mesh(), left.mesh().initial());
      double length = left.volume(cell -> true) / 100 / shelf.width();
      assertThat(front.orElseThrow().x() - EAST).isCloseTo(length, within(2.0));
    }
  }

  /** Checks that the budget closes, that one body is left, and that its front is broken ice. */
  private Shelf remove(CalvingEvent departure, Formula damage) {
    Field field = new Field("damage", Location.VERTEX, 1, shelf.field(damage));
    MeshWithFields removed =
        shelf.mesh().remove(departure.cells(), CalvingEvent.NEW_FACES, List.of(field));
    Shelf left = new Shelf(shelf.footprint(), removed.mesh());
    assertThat(left.volume(cell -> true) + departure.volume())
        .isCloseTo(400 * 100 * shelf.width(), withinPercentage(1e-9));
    boolean[] onFront = Faces.vertices(left.mesh(), left.tags("front"));
    for (int vertex = 0; vertex < onFront.length; vertex++) {
      if (onFront[vertex]) {
        assertThat(removed.fields().get(0).values()[vertex]).isGreaterThan(0.6);
      }
    }
    boolean[] all = new boolean[onFront.length];
    Arrays.fill(all, true);
    assertThat(ConnectedComponents.of(left.mesh(), all).count()).isOne();
    note("departure", departure.volume());
    return left;
  }
}
