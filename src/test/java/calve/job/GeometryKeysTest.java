package calve.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import calve.geometry.Meshing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeometryKeysTest {
  private static final Path SAMPLES = Path.of("src/test/resources/calve/geometry").toAbsolutePath();

  @TempDir Path folder;

  @Test
  void aMapTakesABandAnOutlineAndRiftsFromGeoJson() throws IOException {
    Files.copy(SAMPLES.resolve("shelf-planes.tif"), folder.resolve("map.tif"));
    Files.copy(SAMPLES.resolve("outline.geojson"), folder.resolve("area.geojson"));
    write(
        "rifts.geojson",
        """
        {"type": "MultiLineString", "coordinates": [
          [[-1999000, 1200500], [-1999000, 1200900]], [[-1998800, 1200600], [-1998700, 1201000]]]}
        """);
    Job job =
        job(
            """
            geometry = { kind = "grid", file = "map.tif", variable = "2", outline = "area.geojson" }
            fracture = { length_scale = 50, notch = [{ trace = "rifts.geojson", depth = 30 }] }
            """);
    assertThat(job.geometry().thickness()).isBetween(360.0, 390.0);
    assertThat(job.geometry().slipFacesByDefault()).containsExactly("outline");
    assertThat(job.fracture().orElseThrow().notches()).hasSize(2);
    Files.delete(folder.resolve("rifts.geojson"));
    assertThat(JobChanges.allowed(job.text(), JobFile.parse(job.text()))).isEmpty();
    Path area = folder.resolve("area.geojson");
    write("area.geojson", Files.readString(area).replace("1201200", "1201300"));
    assertThatThrownBy(() -> JobChanges.allowed(job.text(), JobFile.parse(job.text())))
        .hasMessageContaining("checksum");
  }

  @Test
  void aFlowlineTakesASecondFileAndCanBeFloated() throws IOException {
    write("surface.dat", "0 100\n4000 100\n");
    write("bed.dat", "0 -200\n4000 -200\n");
    String geometry = "[geometry]\nkind = 'flowline'\nfile = 'surface.dat'\nbed = 'bed.dat'\n";
    Meshing coarse = Meshing.of(1000, 2);
    assertThat(job(geometry).geometry().mesh(coarse).base()).containsOnly(-200);
    assertThat(job(geometry + "afloat = true\n").geometry().mesh(coarse).base()).containsOnly(-270);
    assertThatThrownBy(() -> job(geometry + "outline = 'bed.dat'\n"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("geometry.outline does not apply");
  }

  private Job job(String toml) throws IOException {
    return JobFile.read(write("job.toml", toml + "[time]\nend = '0 days'\n"), List.of());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
