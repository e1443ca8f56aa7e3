package calve.geometry.grid;

import static calve.geometry.RootMeshChecks.NINE_TENTHS;
import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertNoCellCrossesSeaLevel;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.assertSound;
import static calve.geometry.RootMeshChecks.leastPlanAngle;
import static calve.geometry.RootMeshChecks.point;
import static calve.geometry.RootMeshChecks.volume;
import static calve.geometry.RootMeshChecks.waterline;
import static calve.geometry.Samples.X;
import static calve.geometry.Samples.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import calve.geometry.Meshing;
import calve.geometry.Samples;
import calve.geometry.slab.Planes;
import calve.mesh.RootMesh;
import calve.raster.Raster;
import calve.raster.Window;
import calve.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThicknessGridTest {
  @TempDir Path folder;

  @Test
  void aWindowHasExactWallsAndTheMapsThickness() {
    Window window = new Window(X + 120.001, X + 1020.001, Y + 300, Y + 1500);
    ThicknessGrid grid = ThicknessGrid.read(Samples.file("shelf.asc"), window, NINE_TENTHS);
    RootMesh mesh = grid.mesh(Meshing.of(250, 4));
    assertSound(mesh);
    assertNoCellCrossesSeaLevel(mesh);
    for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
      double x = mesh.origin()[0] - X + point(mesh, vertex)[0];
      double y = mesh.origin()[1] - Y + point(mesh, vertex)[1];
      assertEquals(0.1 * Samples.shelf(x, y), mesh.surface()[vertex], 1e-9);
      assertEquals(-0.9 * Samples.shelf(x, y), mesh.base()[vertex], 1e-9);
    }
    assertEquals(900 * 1200 * Samples.shelf(570.001, 900), volume(mesh), 1e-2);
    assertEquals(1200 * Samples.shelf(120.001, 900), area(mesh, "west"), 1e-5);
    assertEquals(900 * Samples.shelf(570.001, 1500), area(mesh, "north"), 1e-5);
    assertEquals(List.of("west", "east", "south", "north"), grid.slipFacesByDefault());
    assertThat(grid.warnings()).singleElement().asString().contains("no front");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3, 7, 14, 27, 45})
  void aStraightFrontIsNoStaircaseAtAnyAngle(double degrees) {
    double slope = Math.tan(Math.toRadians(degrees));
    RootMesh mesh = grid(60, 40, (x, y) -> x < 1010 + slope * y ? 200 : 0).mesh(Meshing.of(100, 2));
    assertThat(waterline(mesh)).hasSizeGreaterThan(40);
    for (List<double[]> ends : waterline(mesh)) {
      double[] a = ends.get(0);
      double[] b = ends.get(1);
      assertEquals(degrees, Math.toDegrees(Math.atan((b[0] - a[0]) / (b[1] - a[1]))), 6);
      assertEquals(1010 + slope * a[1], a[0], 60);
    }
  }

  @Test
  void aRoundBergKeepsItsRadius() {
    ThicknessGrid grid = grid(40, 40, (x, y) -> Math.hypot(x - 2000, y - 2000) < 1500 ? 200 : 0);
    RootMesh mesh = grid.mesh(Meshing.of(150, 2));
    assertEquals(1, volume(mesh) / (200 * Math.PI * 1500 * 1500), 0.02);
    assertEquals(1, area(mesh, "front") / (200 * Math.PI * 3000), 0.01);
    assertThat(grid.slipFacesByDefault()).isEmpty();
  }

  @Test
  void sliversAndIslandsAreDroppedAndRiftsKept() {
    ThicknessGrid grid =
        grid(
            40,
            30,
            (x, y) -> {
              boolean isRift = x == 1050 && y > 1000 && y < 2000;
              boolean isIsland = x > 3400 && x < 3800 && y > 400 && y < 800;
              boolean isThread = y == 2550 && x < 3000;
              boolean isShelf = x < 2000 && !isRift && !(x == 450 && y == 450);
              return isShelf || isIsland || isThread ? 200 : x == 2050 ? 1 : -9999;
            });
    assertThat(String.join("\n", grid.warnings()))
        .contains(
            "29 cells thinner than 20.0 m", "10 in strips", "filled from their neighbours: 1.")
        .contains("islands are dropped: 1 of");
    RootMesh mesh = grid.mesh(Meshing.of(400, 2));
    assertSound(mesh);
    assertEquals(3000 + 2 * 1000, area(mesh, "front") / 200, 200);
    assertEquals(200, grid.thickness());
  }

  @Test
  void raggedMapsMeshInAnyWindow() {
    Random random = new Random(7);
    for (int trial = 0; trial < Integer.getInteger("trials", 25); trial++) {
      double[] waves = random.doubles(6, 150, 900).toArray();
      double noise = 2 * random.nextDouble();
      Path file =
          Samples.grid(
              folder,
              30,
              24,
              (x, y) -> {
                double level =
                    Math.sin(x / waves[0] + y / waves[1]) + Math.sin(x / waves[2] - y / waves[3]);
                return x < 1100 || level + noise * random.nextDouble() > 0.2 ? 100 + x / 10 : 0;
              });
      Window window =
          new Window(X + waves[4], X + 3300 - waves[5], Y + waves[0] - 400, Y + 3000 - waves[1]);
      RootMesh mesh =
          ThicknessGrid.read(file, window, NINE_TENTHS)
              .mesh(Meshing.of(60 * Math.pow(50, random.nextDouble()), 2));
      assertSound(mesh);
      assertThat(leastPlanAngle(mesh)).as("trial %d", trial).isGreaterThan(5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"front", "rift"})
  void ameryMeshesWellAtEverySize(String name) {
    Path file = SharedData.file("ice/amery_" + name + "_window_500m.asc");
    Window north = new Window(0, 1e7, 2_882_000, 1e7);
    ThicknessGrid grid =
        ThicknessGrid.read(file, name.equals("front") ? north : Window.ALL, NINE_TENTHS);
    RootMesh fine = grid.mesh(Meshing.of(400, 2));
    assertSound(fine);
    assertNoCellCrossesSeaLevel(fine);
    double volume = volume(fine);
    for (double size = 450; size < 60_000; size *= 1.07) {
      RootMesh mesh = grid.mesh(Meshing.of(size, 2));
      assertThat(leastPlanAngle(mesh)).as("at %f", size).isGreaterThan(20);
      assertEquals(1, volume(mesh) / volume, size < 2000 ? 0.004 : 0.06, "at " + size);
      double equilateral = volume / grid.thickness() / (Math.sqrt(3) / 4 * size * size);
      assertThat(mesh.cellCount() / 6.0).as("at %f", size).isLessThan(1.15 * equilateral + 150);
    }
  }

  @Test
  void gradingWorksAnywhereAmongRifts() {
    Path file = SharedData.file("ice/amery_rift_window_500m.asc");
    ThicknessGrid grid = ThicknessGrid.read(file, Window.ALL, NINE_TENTHS);
    Random random = new Random(11);
    for (int trial = 0; trial < Integer.getInteger("trials", 8); trial++) {
      Meshing meshing = Meshing.of(1500 + 6000 * random.nextDouble(), 2);
      RootMesh plain = grid.mesh(meshing);
      double[] at = point(plain, random.nextInt(plain.vertexCount()));
      double side = 20 + 100 * random.nextDouble();
      RootMesh mesh =
          grid.mesh(meshing.graded((x, y) -> side + 0.7 * Math.hypot(x - at[0], y - at[1])));
      assertSound(mesh);
      assertNoCellCrossesSeaLevel(mesh);
      assertThat(mesh.cellCount()).isGreaterThan(plain.cellCount());
      assertThat(leastPlanAngle(mesh)).as("trial %d", trial).isGreaterThan(15);
      assertEquals(1, volume(mesh) / volume(plain), 0.01);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"amery", "larsen_c"})
  void wholeShelvesMesh(String name) {
    Path file = SharedData.file("ice/" + name + "_thickness_500m.nc");
    double cells = 0;
    for (double thickness : Raster.read(file, "", Window.ALL).values()) {
      cells += thickness > 0 ? thickness * 500 * 500 : 0;
    }
    RootMesh mesh = ThicknessGrid.read(file, Window.ALL, NINE_TENTHS).mesh(Meshing.of(5000, 2));
    assertSound(mesh);
    assertEquals(1, volume(mesh) / cells, 0.01);
  }

  @Test
  void columnsOfUnlikeLayersStillFitTogether() {
    Plan plan =
        new Plan(
            folder,
            Raster.read(Samples.file("shelf.asc"), "", Window.ALL),
            Window.ALL,
            Optional.empty(),
            List.of());
    PlanMesh triangles = new PlanMesh(plan, 200, Meshing.Grading.NONE);
    double[][] columns =
        triangles.points().stream()
            .map(p -> Planes.vertical(100 - p.x / 3, 400 - p.x / 3, 1 + (int) p.y % 5))
            .toArray(double[][]::new);
    RootMesh mesh = Extrusion.mesh(Extrusion.Footing.of(triangles), columns, new double[3]);
    assertSound(mesh);
    assertEquals(1, volume(mesh) / (300 * plan.polygon().getArea()), 1e-3);
  }

  @Test
  void gridsAsPeopleSaveThemAreTheSameGrid() {
    String clean = Samples.text("shelf.asc").replace(" 400", " 400.25");
    double[] expected = Raster.read(Samples.write(folder, clean), "", Window.ALL).values();
    for (String variant :
        List.of(
            "Shelf thickness, 2019\n\n" + clean.replace("\n", "\r\n\r\n"),
            clean.toUpperCase(Locale.ROOT).replace(' ', '\t'),
            clean.replace(' ', ','),
            clean.replace(" ", ", "),
            clean.replace(' ', ';').replace('.', ','),
            clean.replace('.', ',').replace("-9999", "\u22129999"),
            clean.replace(" 390 ", " 3.9E+02\n"),
            clean.replace("-9999", "nan"),
            clean.replace("-9999", "-3.4028235e+38"))) {
      assertArrayEquals(
          expected, Raster.read(Samples.write(folder, variant), "", Window.ALL).values(), variant);
    }
  }

  @Test
  void faultsAreNamed() {
    assertFault("\n400 396 ", "\n396 ", "line 26", "479 values");
    assertFault("\n400 396 ", "\n400 39b ", "line 26", "\"39b\" is not a number");
    assertFault("\n400 396 ", "\n400 1,234 ", "line 26", "two ways");
    assertFault("cellsize 100", "cellsize 0.1", "degrees or kilometres");
    assertFault("cellsize 100", "cellsize 2", "kilometres");
    assertFault("yllcorner 1200000\n", "", "no yllcorner");
    assertFault("nrows 20", "nrows 900000000", "480 values");
    Path shelf = Samples.file("shelf.asc");
    assertRefused(
        () -> ThicknessGrid.read(shelf, new Window(-2000, -1999, 1200, 1201), NINE_TENTHS),
        "x = -2000000 to -1997600",
        "x = -2000 to -1999");
    assertRefused(
        () -> ThicknessGrid.read(shelf, new Window(X + 2000, X + 2400, Y, Y + 500), NINE_TENTHS),
        "no ice");
    assertRefused(
        () -> ThicknessGrid.read(shelf, Window.ALL, NINE_TENTHS).mesh(Meshing.of(0.5, 3)),
        "Raise mesh.size");
  }

  private void assertFault(String sound, String faulty, String... words) {
    Path file = Samples.write(folder, Samples.text("shelf.asc").replace(sound, faulty));
    assertRefused(() -> ThicknessGrid.read(file, Window.ALL, NINE_TENTHS), words);
  }

  private ThicknessGrid grid(int columns, int rows, DoubleBinaryOperator thickness) {
    return ThicknessGrid.read(
        Samples.grid(folder, columns, rows, thickness), Window.ALL, NINE_TENTHS);
  }
}
