package calve.setup;

import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.assertSound;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.job.Job;
import calve.job.JobChanges;
import calve.job.JobFile;
import calve.mechanics.conditions.PlainCondition;
import calve.mesh.RootMesh;
import calve.testing.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The faces of a whole shelf, from a mask or from named lines. */
class ShelfBoundariesTest extends MadeMaps {
  @Test
  void aMaskTellsTheGroundingLineAndTheWallsFromTheFront() {
    assertThat(job("bay.nc", "", "").warnings()).anyMatch(text -> text.contains("meet rock"));
    Job job = job("bay.nc", "mask = 'shelf'", "");
    RootMesh root = root(job);
    assertSound(root);
    assertThat(job.geometry().slipFacesByDefault()).containsExactly("grounding_line", "wall");
    // The corners are rounded, which may take a cell from each end of a face.
    assertThat(area(root, "grounding_line") / 300).isCloseTo(5000, within(1000.0));
    assertThat(area(root, "wall") / 300).isCloseTo(9000, within(2000.0));
    assertThat(area(root, "front") / 300).isCloseTo(5000, within(1000.0));
    assertThat(job("bay.nc", "mask = 'walls'", "").geometry().slipFacesByDefault())
        .containsExactly("west", "wall");
    assertRefused(
        () -> job("ice.tif", "mask = 'shelf'", ""), "neither a mask nor a bed", "geometry.faces");
  }

  @Test
  void namedLinesAndAreasBecomeFaces() throws IOException {
    String features =
        """
        {'type': 'FeatureCollection', 'features': [
          {'type': 'Feature', 'properties': {'name': '%s'}, 'geometry': {'type': 'LineString', 'coordinates': [[2199900, -1900], [2200100, 1900]]}},
          {'type': 'Feature', 'properties': {'name': 'ice rise'}, 'geometry': {'type': 'Polygon', 'coordinates': [[[2205000, 0], [2207000, 0], [2207000, %s], [2205000, 3000]]]}}]}
        """;
    write("faces.geojson", features.formatted("inflow", 3000));
    Job job = job("ice.tif", "faces = 'faces.geojson'", "[boundary]\n'ice rise' = 'fixed'\n");
    assertSound(root(job));
    assertThat(area(root(job), "inflow") / 300).isCloseTo(4000, within(1.0));
    assertThat(area(root(job), "west") / 300).isCloseTo(4000, within(1.0));
    assertThat(area(root(job), "ice rise") / 300).isCloseTo(3000, within(1.0));
    assertThat(conditions(job, site(job)).boundaries()).containsOnlyOnce(PlainCondition.FIXED);
    write("faces.geojson", features.formatted("inlet", 3000));
    assertThatThrownBy(() -> JobChanges.allowed(job.text(), JobFile.parse(job.text())))
        .hasMessageContaining("checksum");
    write("faces.geojson", features.formatted("base", 3000));
    assertRefused(() -> job("ice.tif", "faces = 'faces.geojson'", ""), "\"base\"", "Rename");
    write(
        "faces.geojson",
        features.formatted("inflow", 3000).replace("2199900", "1").replace("2200100", "2"));
    assertRefused(
        () -> job("ice.tif", "faces = 'faces.geojson'", ""),
        "nothing on the ice's edge for \"inflow\"");
  }

  @Test
  void aShelfThatNothingHoldsGetsAWarning() {
    Path shelf = SharedData.file("ice/larsen_c_thickness_500m.nc");
    assertThat(job(shelf.toString(), "", "").warnings())
        .anyMatch(
            text -> text.contains("No face holds the ice") && text.contains("geometry.faces"));
  }
}
