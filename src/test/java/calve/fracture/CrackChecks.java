package calve.fracture;

import static calve.fracture.FractureTest.note;
import static calve.fracture.Shelf.EAST;
import static calve.fracture.Shelf.NORTH;
import static calve.fracture.Shelf.SURFACE;
import static calve.fracture.Shelf.crack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.fracture.Shelf.Formula;
import calve.fracture.cracks.CrackFaces;
import calve.fracture.cracks.Crevasses;
import calve.fracture.cracks.Rift;
import calve.fracture.cracks.RiftRegister;
import calve.mesh.Mesh;
import calve.spatial.MapPoint;
import java.util.List;

/** The depth of crevasses, the overlap of crack faces, and rifts. */
final class CrackChecks {
  private final Shelf shelf;
  private final Mesh mesh;

  CrackChecks(Shelf shelf) {
    this.shelf = shelf;
    mesh = shelf.mesh();
  }

  void run() {
    onlyCracksThatOpenAtASideAreCrevasses();
    overlapIsTheClosingAlongTheNormal();
    if (mesh.dimension() == 3) {
      aCurvedRiftIsMeasuredAlongItsCourse();
      aCrevasseThatRunsOnIsNoPartOfARift();
      riftsKeepTheirNumbers();
    }
  }

  private void onlyCracksThatOpenAtASideAreCrevasses() {
    // Linear in z, so that the level 0.9 lies exactly 33 m down and 17 m up.
    Formula upper = (x, y, z) -> x == 100 ? Math.min(1, 0.9 + (z - SURFACE + 33) / 200) : 0;
    Formula lower = (x, y, z) -> x == 200 ? Math.min(1, 0.9 + (-73 - z) / 200) : 0;
    Formula buried = (x, y, z) -> x == 300 && z < 0 && z > -80 ? 1 : 0;
    double[] damage =
        shelf.field((x, y, z) -> upper.at(x, y, z) + lower.at(x, y, z) + buried.at(x, y, z));
    double[] sunk = shelf.moved((x, y, z) -> x, (x, y, z) -> y, (x, y, z) -> z - 2);
    Crevasses crevasses = Crevasses.measure(mesh, damage, 0.9, sunk);
    assertThat(crevasses.depth()).isCloseTo(33, within(1e-9));
    assertThat(crevasses.basalHeight()).isCloseTo(17, within(1e-9));
    assertThat(crevasses.tipZ().orElseThrow()).isCloseTo(-25, within(1e-9));
    assertThat(Crevasses.measure(mesh, shelf.field(buried), 0.9, sunk)).isEqualTo(Crevasses.NONE);
  }

  /** One side slides 6 m along a leaning crack and moves across it; then all is turned. */
  private void overlapIsTheClosingAlongTheNormal() {
    for (double lean : new double[] {0, 0.3}) {
      double cos = Math.cos(lean);
      double sin = Math.sin(lean);
      Formula across = (x, y, z) -> (x - 205) * cos + (z + 40) * sin;
      Formula share = (x, y, z) -> Math.max(0, Math.min(1, 0.5 + across.at(x, y, z) / 20));
      double[] damage = shelf.field((x, y, z) -> crack(across.at(x, y, z)));
      for (double opening : new double[] {3, 0, -3, -25}) {
        Formula newX = (x, y, z) -> x + share.at(x, y, z) * (opening * cos - 6 * sin);
        Formula newZ = (x, y, z) -> z + share.at(x, y, z) * (opening * sin + 6 * cos);
        double[] current =
            shelf.moved(
                (x, y, z) -> 0.96 * newX.at(x, y, z) - 0.28 * newZ.at(x, y, z),
                (x, y, z) -> y,
                (x, y, z) -> 0.28 * newX.at(x, y, z) + 0.96 * newZ.at(x, y, z));
        double overlap = new CrackFaces(mesh, damage, current).overlap();
        note("overlap", Math.rint(overlap * 1e4));
        assertThat(overlap).isCloseTo(Math.max(0, -opening), within(lean == 0 ? 1e-6 : 1));
      }
    }
    assertThat(new CrackFaces(mesh, shelf.field((x, y, z) -> 0), mesh.initial()).overlap())
        .isZero();
  }

  /** Half a circle of radius 100 m, from (100, 40) over (200, 140) to (300, 40). */
  private void aCurvedRiftIsMeasuredAlongItsCourse() {
    Formula distance =
        (x, y, z) ->
            y >= 40
                ? Math.hypot(x - 200, y - 40) - 100
                : Math.hypot(Math.abs(x - 200) - 100, y - 40);
    Formula drop = (x, y, z) -> Math.hypot(x - 200, y - 40) < 100 ? 4 : 0;
    double[] current =
        shelf.moved((x, y, z) -> x, (x, y, z) -> y - drop.at(x, y, z), (x, y, z) -> z);
    List<Rift> rifts = rifts((x, y, z) -> crack(distance.at(x, y, z)), current);
    assertThat(rifts).hasSize(1);
    Rift rift = rifts.get(0);
    assertThat(rift.firstTip().distance(new MapPoint(EAST + 100, NORTH + 40))).isLessThan(10);
    assertThat(rift.lastTip().distance(new MapPoint(EAST + 300, NORTH + 40))).isLessThan(10);
    assertThat(rift.length()).isCloseTo(100 * Math.PI, within(20.0));
    assertThat(rift.opening()).isCloseTo(4, within(0.2));
    note("rift length", rift.length());
    note("rift opening", rift.opening());
  }

  private void aCrevasseThatRunsOnIsNoPartOfARift() {
    Formula crevasse = (x, y, z) -> z >= -30 ? crack(x - 205) : 0;
    assertThat(rifts(crevasse, mesh.initial())).isEmpty();
    Formula both = (x, y, z) -> Math.max(crevasse.at(x, y, z), y <= 80 ? crack(x - 205) : 0);
    Rift rift = rifts(both, mesh.initial()).get(0);
    assertThat(rift.length()).isCloseTo(80, within(5.0));
    assertThat(rift.lastTip().distance(new MapPoint(EAST + 205, NORTH + 80))).isLessThan(3);
    assertThat(rift.opening()).isCloseTo(0, within(1e-9));
    // A running rift may stay below the damage of an open crevasse.
    Formula running = (x, y, z) -> (y <= 80 ? 1 : y <= 160 ? 0.85 : 0) * crack(x - 205);
    assertThat(rifts(running, mesh.initial()).get(0).length()).isCloseTo(160, within(5.0));
  }

  private void riftsKeepTheirNumbers() {
    Formula old = (x, y, z) -> y >= 120 ? crack(x - 105) : 0;
    Formula young = (x, y, z) -> y <= 60 ? crack(x - 205) : 0;
    Formula link = (x, y, z) -> x >= 100 && x <= 210 ? crack(y - 120 + (x - 105) * 0.6) : 0;
    RiftRegister register = new RiftRegister(new double[0], 40);
    assertThat(register.number(rifts(old, mesh.initial()))).containsExactly(1);
    Formula two = (x, y, z) -> Math.max(old.at(x, y, z), young.at(x, y, z));
    assertThat(register.number(rifts(two, mesh.initial()))).containsExactly(2, 1);
    RiftRegister resumed = new RiftRegister(register.marks(), 40);
    assertThat(resumed.number(rifts(young, mesh.initial()))).containsExactly(2);
    Formula joined = (x, y, z) -> Math.max(two.at(x, y, z), link.at(x, y, z));
    assertThat(resumed.number(rifts(joined, mesh.initial()))).containsExactly(1);
  }

  private List<Rift> rifts(Formula formula, double[] current) {
    double[] damage = shelf.field(formula);
    return Rift.findAll(mesh, damage, new CrackFaces(mesh, damage, current));
  }
}
