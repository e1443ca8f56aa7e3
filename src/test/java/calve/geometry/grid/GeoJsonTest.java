package calve.geometry.grid;

import static calve.geometry.RootMeshChecks.NINE_TENTHS;
import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.assertSound;
import static calve.geometry.RootMeshChecks.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;

import calve.fracture.notches.Notch;
import calve.geometry.Meshing;
import calve.geometry.Samples;
import calve.geometry.grid.ThicknessGrid.Choices;
import calve.mesh.RootMesh;
import calve.raster.Window;
import calve.spatial.MapPoint;
import calve.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeoJsonTest {
  @TempDir Path folder;

  /** A parallelogram that starts 500 m from the map's west edge and runs out over the front. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'type': 'Polygon', 'coordinates': [[A, B, C, D, A]]}",
        "{'type': 'Feature', 'geometry': {'type': 'MultiPolygon', 'coordinates': [[[D, C, B,"
            + " A]]]}}",
        """
        {'type': 'FeatureCollection', 'features': [{'type': 'Feature', 'geometry': null},
          {'type': 'Feature', 'geometry': {'type': 'MultiLineString', 'coordinates': [[A, B], [D, C]]}},
          {'type': 'Feature', 'geometry': {'type': 'MultiLineString', 'coordinates': [[A, D], [B, C]]}}]}
        """
      })
  void anOutlineCutsObliqueWalls(String shape) {
    Path outline =
        json(
            shape
                .replaceAll("\\bA\\b", "[-1999500, 1200200]")
                .replaceAll("\\bB\\b", "[-1997100, 1200900, 0]")
                .replaceAll("\\bC\\b", "[-1997100, 1201900]")
                .replaceAll("\\bD\\b", "[-1999500, 1201200]"));
    ThicknessGrid grid =
        ThicknessGrid.read(
            Samples.grid(folder, 30, 20, (x, y) -> x < 1700 ? 200 : 0),
            Window.ALL,
            NINE_TENTHS,
            new Choices("", Optional.of(outline), false));
    RootMesh mesh = grid.mesh(Meshing.of(300, 2));
    assertSound(mesh);
    assertEquals(1200 * 1000 * 200, volume(mesh), 1);
    assertEquals(1000 * 200, area(mesh, "front"), 1e-3);
    assertEquals((1000 + 2 * 1250) * 200, area(mesh, "outline"), 1e-3);
    assertEquals(List.of("outline"), grid.slipFacesByDefault());
  }

  @Test
  void eachLineIsATrace() {
    Path file =
        json("{'type': 'MultiLineString', 'coordinates': [[[0, 1], [2, 3]], [[4, 5], [6, 7]]]}");
    assertEquals(
        List.of(
            new Notch.Trace(List.of(new MapPoint(0, 1), new MapPoint(2, 3))),
            new Notch.Trace(List.of(new MapPoint(4, 5), new MapPoint(6, 7)))),
        traces(file));
  }

  @Test
  void pineIslandsOutlineIsOneBasin() {
    Outline basin =
        Outline.read(SharedData.file("ice/pine_island_outline.geojson"), Optional.empty());
    assertEquals(1, basin.area().getNumGeometries());
    assertEquals(95, basin.area().getNumPoints(), 1);
  }

  @Test
  void faultsAreNamed() {
    String line = "{'type': 'LineString', 'coordinates': [%s]}";
    assertRefused(() -> traces(json(line.formatted("[72, -69], [73, -68]"))), "degrees");
    assertRefused(() -> traces(json(line.formatted("[7, 6], [7, 6]"))), "two different");
    assertRefused(() -> traces(json(line.formatted("[7,5, 6,5], [1, 2]"))), "[x, y]");
    assertRefused(() -> traces(json("{\n'type': ]")), "line 2", "not JSON");
    assertRefused(() -> traces(json("{'type': 'Point'}")), "LineString");
    assertRefused(
        () -> Outline.read(json(line.formatted("[0, 0], [900, 0], [900, 900]")), Optional.empty()),
        "open");
  }

  private static List<Notch.Trace> traces(Path file) {
    return GeoJson.traces(file, Optional.empty());
  }

  private Path json(String text) {
    return Samples.write(folder, text.replace('\'', '"'));
  }
}
