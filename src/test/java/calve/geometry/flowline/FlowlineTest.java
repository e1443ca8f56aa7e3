package calve.geometry.flowline;

import static calve.geometry.RootMeshChecks.NINE_TENTHS;
import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertNoCellCrossesSeaLevel;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.assertSound;
import static calve.geometry.RootMeshChecks.distinct;
import static calve.geometry.RootMeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import calve.geometry.Flotation;
import calve.geometry.Meshing;
import calve.geometry.Samples;
import calve.mesh.RootMesh;
import calve.raster.Window;
import calve.testing.SharedData;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlowlineTest {
  private static final String CLEAN = "x,thickness\n0,400.5\n1500,300\n3000,200\n";
  private static final Meshing COARSE = Meshing.of(500, 4);

  @TempDir Path folder;

  @Test
  void thicknessAloneFloats() {
    RootMesh mesh = read(CLEAN).mesh(COARSE);
    assertSound(mesh);
    assertNoCellCrossesSeaLevel(mesh);
    assertEquals(750 * (400.5 + 2 * 300 + 200), volume(mesh), 1e-6);
    assertEquals(400.5, area(mesh, "upstream"), 1e-9);
    assertEquals(200, area(mesh, "front"), 1e-9);
    assertEquals(-0.9 * 400.5, distinct(mesh, 1)[0], 1e-9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\ufeffX;Thickness\r\n0;400,5\r\n\r\n1500;300\r\n3000;200\r\n;\r\n",
        "Survey of 2019, line 4\n\ndistance (km)\tH [m]\n0\t400.5\n1.5\t300\n3\t200\n",
        "x, thickness\n0, 400.5\n1500, 300\n3000, 200\n",
        "x ,thickness\n0 ,400.5\n1500 ,300\n3000 ,200\n",
        "x , thickness\n0 , 400.5\n1500 , 300\n3000 , 200\n",
        "x thickness\n0 400,5\n1500 300,0\n3000 200,0\n",
        "# x thk\n  0   400.5\n 1.5e3  300\n 3000  200",
        ",\"Ice thickness\",x_km,note\n0,200,3,\"a, b\"\n1,300,1.5,\n2,400.5,0,c\n",
        "x,thickness\nkm,m\n0,400.5\n1.5,300\n3,200\n",
        "\"x\n(km)\",note,thickness\n0,\"two\nlines, 1, 2\",400.5\n1.5,,300\n3,,200\n",
        "\"Line 4\n# a \"quote\nx,thickness,note\n0,400.5,\"\n1500,300,\"\n3000,200,5\" core\n",
        "x,thickness,note\n0,400.5,\"about\n1500,300,\"about\n3000,200,\n",
        "x,surface,base\n0,40.05,-360.45\n1500,30,-270\n3000,20,-180\n",
        "x,surface,bed\n0,40.05,-900\n1500,30,-900\n3000,20,-900\n",
        "x,thickness\n0,400.5\n1500,300\n2000,NaN\n2500,-9999\n3000,200\n3500,0\n",
        "x,y,thickness\n10,10,400.5\n910,1210,300\n1810,2410,200\n"
      })
  void theSameLineSavedAnotherWayIsTheSameMesh(String text) {
    assertArrayEquals(
        read(CLEAN).mesh(COARSE).coordinates(), read(text).mesh(COARSE).coordinates(), 1e-9);
  }

  @Test
  void aWindowCutsBetweenPointsFarFromTheOrigin() {
    Path file = Samples.write(folder, "x,thickness\n4700000,400\n4704000,200\n");
    Window window = alongX(4_701_000.001, 4_703_000.001);
    RootMesh mesh = Flowline.read(file, window, NINE_TENTHS).mesh(COARSE);
    assertEquals(4_700_000, mesh.origin()[0]);
    assertEquals(349.99995, area(mesh, "upstream"), 1e-9);
    assertEquals(2000 * 299.99995, volume(mesh), 1e-5);
  }

  @Test
  void twoFilesGiveGroundedIceThatGoesAfloat() {
    Path surface = Samples.write(folder, "0 340\n3000 40\n4000 30\n");
    Path bed = Samples.write(folder, "-1000 150\n5000 -750\n");
    Flowline line = Flowline.read(surface, bed, Window.ALL, NINE_TENTHS);
    RootMesh mesh = line.mesh(COARSE);
    assertSound(mesh);
    assertEquals(340, area(mesh, "upstream"), 1e-9);
    assertEquals(300, area(mesh, "front"), 1e-9);
    assertEquals(-300, line.afloat().bed().orElseThrow().elevation(2000, 0), 1e-9);
    assertThat(line.flotationWarning().orElseThrow()).contains("306.0 m above flotation");
    assertThat(line.afloat().flotationWarning()).isEmpty();
    assertEquals(34, line.afloat().mesh(COARSE).surface()[0], 1e-9);
  }

  @Test
  void whatIsAmbiguousOrBrokenIsNamed() {
    assertRefused(() -> read("0,400\n3000,200\n"), "no header", "x,thickness");
    assertRefused(() -> read("x,thickness\n0,400\n3,200\n"), "kilometres");
    assertRefused(() -> read("x;thickness\n0;400\n1,500;200\n"), "line 3", "thousands");
    assertRefused(() -> read("x,thickness\n0,400,5\n3000,200,5\n"), "line 2", "semicolons");
    assertRefused(() -> read(CLEAN + "2000,100\n"), "line 5", "Sort");
    assertRefused(() -> read("\"A\nB\"\n\n" + CLEAN + "2000,100\n"), "line 8", "Sort");
    assertRefused(() -> read(CLEAN.replace(",300", ",0")), "x = 1500", "parts the ice");
    assertRefused(() -> read(CLEAN.replace(",300", ",3OO")), "line 3", "not a number");
    assertRefused(() -> read(CLEAN.replace("1500,", "#DIV/0!,")), "line 3", "#DIV/0!");
    assertRefused(() -> read(CLEAN.replace("x,", "x (deg),")), "\"deg\"");
  }

  @Test
  void ekstromFloatsAtItsOwnDensity() {
    Path file = SharedData.file("ice/ekstrom_flowline.csv");
    Flowline line = Flowline.read(file, Window.ALL, new Flotation(895.5, 1000));
    RootMesh mesh = line.mesh(COARSE);
    assertSound(mesh);
    assertEquals(1048, area(mesh, "upstream"), 1);
    assertEquals(246, area(mesh, "front"), 1);
    assertThat(line.warnings()).isEmpty();
    assertThat(line.flotationWarning()).isEmpty();
    assertThat(Flowline.read(file, Window.ALL, NINE_TENTHS).flotationWarning().orElseThrow())
        .contains("ice.density = 895.5");
  }

  @Test
  void otherPeoplesLinesLoadOrAreExplained() {
    Path transect = SharedData.file("ice/amery_front_transect.csv");
    assertEquals(
        178, area(Flowline.read(transect, Window.ALL, NINE_TENTHS).mesh(COARSE), "front"), 1);
    Path surface = SharedData.file("ice/helheim2001_surf.dat");
    Path bed = SharedData.file("ice/helheim2001_bed.dat");
    RootMesh helheim = Flowline.read(surface, bed, Window.ALL, NINE_TENTHS).mesh(COARSE);
    assertSound(helheim);
    double[] xs = distinct(helheim, 0);
    assertEquals(347_200, xs[xs.length - 1], 100);
    assertRefused(
        () -> Flowline.read(surface, Window.ALL, NINE_TENTHS), "no header", "geometry.bed");
    Path points = SharedData.file("ice/pine_island_points.csv");
    assertRefused(() -> Flowline.read(points, Window.ALL, NINE_TENTHS), "scattered");
  }

  private static Window alongX(double from, double to) {
    return new Window(from, to, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private Flowline read(String text) {
    return Flowline.read(Samples.write(folder, text), Window.ALL, NINE_TENTHS);
  }
}
