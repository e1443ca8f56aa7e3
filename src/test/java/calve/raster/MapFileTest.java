package calve.raster;

import static calve.geometry.RootMeshChecks.NINE_TENTHS;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.Samples.X;
import static calve.geometry.Samples.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import calve.geometry.Bed;
import calve.geometry.Flotation;
import calve.geometry.Meshing;
import calve.geometry.Samples;
import calve.geometry.grid.ThicknessGrid;
import calve.geometry.grid.ThicknessGrid.Choices;
import calve.mesh.RootMesh;
import calve.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapFileTest {
  private static final Window SHELF = new Window(X, X + 2400, Y, Y + 2000);
  private static final Meshing COARSE = Meshing.of(400, 2);

  @ParameterizedTest
  @CsvSource({
    "shelf.asc, ''",
    "shelf-strips.tif, ''",
    "shelf-lzw.tif, ''",
    "shelf-deflate.tif, 1",
    "shelf-packed.tif, ''",
    "shelf-pixels.tif, 2",
    "shelf-planes.tif, 2",
    "shelf-continent.tif, ''",
    "shelf-packed.nc, THK",
    "shelf-packed-4.nc, ''",
    "shelf-packed-5.nc, ''",
    "shelf-plain.h5, ''"
  })
  void everyFormatGivesTheSameValuesAtTheSamePlaces(String name, String variable) {
    Raster whole = Raster.read(Samples.file(name), variable, SHELF);
    for (int j = 0; j < 20; j++) {
      for (int i = 0; i < 24; i++) {
        double expected = i < 15 + j / 3.0 ? 400 - 4 * i + 2 * j : Double.NaN;
        assertEquals(expected, whole.at(X + 100 * i + 50, Y + 100 * j + 50), 1e-6, i + ", " + j);
      }
    }
    Raster corner =
        Raster.read(
            Samples.file(name), variable, new Window(X + 1800, X + 1900, Y + 1800, Y + 1900));
    assertEquals(Samples.shelf(1833, 1871), corner.at(X + 1833, Y + 1871), 1e-6);
    assertThat(corner.at(X + 50, Y + 50)).isNaN();
  }

  /** The NetCDF library alone would read the missing values as zeros. */
  @ParameterizedTest
  @ValueSource(strings = {"bedmachine", "bedmachine-4", "packed", "packed-5"})
  void aNetcdfFileThatLacksItsLastByteIsRefused(String form, @TempDir Path folder)
      throws IOException {
    byte[] whole = Files.readAllBytes(Samples.file("shelf-" + form + ".nc"));
    Path file = Files.write(folder.resolve("cut.nc"), Arrays.copyOf(whole, whole.length - 1));
    assertRefused(() -> read(file, Window.ALL), "cut.nc", "cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b[1]#mode=c.nc", "file:d?e.nc"})
  void aNetcdfFileMayHaveAnyName(String name, @TempDir Path folder) throws IOException {
    for (String sample : List.of("shelf-packed.nc", "shelf-packed-4.nc")) {
      Path file = Files.write(folder.resolve(name), Files.readAllBytes(Samples.file(sample)));
      assertEquals(400, Raster.read(file, "", SHELF).at(X + 50, Y + 50));
    }
  }

  @Test
  void fillSpoilsASampleUntilValuesAreSpread() {
    Raster shelf = Raster.read(Samples.file("shelf.asc"), "", Window.ALL);
    assertThat(shelf.at(X + 1460, Y + 50)).isNaN();
    assertEquals(344, shelf.spread(1).at(X + 1460, Y + 50), 1);
    assertEquals(400, shelf.at(X, Y));
    assertThat(shelf.at(X - 1, Y)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bedmachine", "bedmachine-4", "elevations"})
  void measuredHeightsAreKeptAndCanBeFloated(String form) {
    Path file = Samples.file("shelf-" + form + ".nc");
    RootMesh floating = read(Samples.file("shelf.asc"), Window.ALL).mesh(COARSE);
    ThicknessGrid measured = read(file, Window.ALL);
    assertArrayEquals(
        Arrays.stream(floating.surface()).map(z -> z * 10 / 8).toArray(),
        measured.mesh(COARSE).surface(),
        1e-9);
    assertThat(measured.flotationWarning())
        .get()
        .asString()
        .contains("10.9 m above flotation", "ice.density = 875.0", "geometry.afloat");
    assertThat(ThicknessGrid.read(file, Window.ALL, new Flotation(875, 1000)).flotationWarning())
        .isEmpty();
    ThicknessGrid floated =
        ThicknessGrid.read(file, Window.ALL, NINE_TENTHS, new Choices("", Optional.empty(), true));
    assertArrayEquals(floating.coordinates(), floated.mesh(COARSE).coordinates(), 1e-9);
    assertThat(floated.warnings()).singleElement().asString().contains("down by up to 10.9 m");
  }

  @Test
  void theBedIsKnownWhereTheFileHasOne() {
    Bed bed = read(Samples.file("shelf-bedmachine-4.nc"), Window.ALL).bed().orElseThrow();
    assertEquals(-602.5, bed.elevation(X + 300, Y + 700), 1e-9);
    assertThat(read(Samples.file("shelf.asc"), Window.ALL).bed()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"shelf-continent.nc", "shelf-continent.tif"})
  void onlyAWindowOfAContinentIsRead(String name) {
    assertRefused(() -> read(Samples.file(name), Window.ALL), "13,333 by 13,333", "window");
    Window inland = new Window(X + 500, X + 1000, Y + 500, Y + 1100);
    assertEquals(Samples.shelf(750, 800), read(Samples.file(name), inland).thickness(), 1e-9);
  }

  @Test
  void whatCannotBeIceIsRefusedWithItsCause() {
    assertRefused(() -> read(Samples.file("degrees.tif"), Window.ALL), "degrees", "gdalwarp");
    assertRefused(() -> read(Samples.file("shelf-planes.tif"), Window.ALL), "geometry.variable");
    assertRefused(
        () -> Raster.read(Samples.file("shelf-bedmachine.nc"), "VX", Window.ALL),
        "\"VX\"",
        "\"thickness\"");
  }

  @Test
  void ameryInNetcdfIsAmeryInText() {
    Raster text = Raster.read(SharedData.file("ice/amery_rift_window_500m.asc"), "", Window.ALL);
    Raster netcdf = Raster.read(SharedData.file("ice/amery_thickness_500m.nc"), "", text.extent());
    for (int cell = 0; cell < 87 * 41; cell++) {
      double value = netcdf.at(text.x().centre(cell % 87), text.y().centre(cell / 87));
      assertEquals(text.values()[cell], value, 0.051);
    }
  }

  @Test
  void aVelocityMapHasItsPublishedRangeAndIsNoIce() {
    Path file = SharedData.file("ice/amery_front_velocity_450m.nc");
    var speeds =
        Arrays.stream(Raster.read(file, "VX", Window.ALL).values())
            .filter(Double::isFinite)
            .summaryStatistics();
    assertEquals(758, speeds.getMin(), 1);
    assertEquals(1284, speeds.getMax(), 1);
    assertEquals(0.8, speeds.getCount() / (108.0 * 133), 0.01);
    assertRefused(() -> read(file, Window.ALL), "no thickness", "\"VX\"");
    assertRefused(
        () -> read(SharedData.file("ice/pine_island_points.csv"), Window.ALL), "regular grid");
  }

  private static ThicknessGrid read(Path file, Window window) {
    return ThicknessGrid.read(file, window, NINE_TENTHS);
  }
}
