package calve.job;

import static calve.geometry.RootMeshChecks.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.fracture.notches.Footprint;
import calve.geometry.Geometry;
import calve.geometry.Meshing;
import calve.spatial.Interval;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Profiles, boreholes and meshes as GIS programs, public collections and Gmsh write them. */
class PublishedTablesTest {
  private static final String FLOWLINE = "geometry = { kind = 'flowline', file = 'table.csv' }\n";
  private static final String BOREHOLE =
"""
geometry = { kind = 'slab', length = 2000, thickness = 400 }
ice.temperature = 'table.csv'
""";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
"""
Profile [m],Longitude [degrees_east],Latitude [degrees_north],Bed [m],Surface [m],Ice Thickness [m]
0,-30,69,-400,250,650
6000,-29.85,69,-460,70,530
7000,-29.82,69,-480,0,0
""",
"""
fid,distance,angle,BedMachine_bed1,BedMachine_surface1,errbed1
1,0,90,-400,250,30
2,6000,90,-460,70,30
""",
        "cngmeters;thickness_1\n0;650,0\n6000;530,0\n",
        "km\tthickness\n0\t650\n6\t530\n",
"""
/* DATA DESCRIPTION:
Citation:\tA (2020): 1 2
Parameter(s):\tDistance [km]\tIce thick [m]
*/
Event\tDistance [km]\tIce thick [m]
A\t0\t650
A\t6\t530
""",
        // A degree of latitude at 69 degrees is 111,549 m on WGS 84.
        "lon,lat,thickness\n-30,68.973106,650\n-30,69.026894,530\n",
        "x,thickness,notes\n0,650,\"radar pick,\nchecked twice\"\n6000,530,front\n"
      })
  void aProfileLoadsAsItWasExported(String table) throws IOException {
    Geometry ice = job(FLOWLINE, table).geometry();
    assertThat(ice.thickness()).isCloseTo(590, within(1e-9));
    assertThat(extent(ice).length()).isCloseTo(6000, within(0.5));
  }

  @Test
  void aGuessedOrIgnoredColumnIsNamed() throws IOException {
    assertThat(job(FLOWLINE, "Profile [m],thickness,surface_2\n0,650,80\n6000,530,60\n").warnings())
        .anyMatch(text -> text.contains("\"Profile [m]\" is taken for the distance"))
        .anyMatch(text -> text.contains("\"surface_2\" is ignored"));
    Files.writeString(
        folder.resolve("bed.csv"), "layer,distance,elevation\nbed,0,-400\nbed,6000,-460\n");
    Job twoFiles =
        job(
            FLOWLINE.replace(" }", ", bed = 'bed.csv' }"),
            "layer,distance,elevation\ndem,0,250\ndem,6000,70\n");
    assertThat(twoFiles.geometry().thickness()).isCloseTo(590, within(1e-9));
  }

  @Test
  void theSeaAtTheLeastXGetsAWarningAndACure() throws IOException {
    String table =
        "distance,bed,surface,thickness\n0,-500,0,0\n2000,-460,70,530\n8000,-450,80,530\n";
    assertThat(job(FLOWLINE, table).warnings())
        .anyMatch(text -> text.contains("front is at x = 2000, set geometry.flip"));
    Job flipped = job(FLOWLINE.replace(" }", ", flip = true }"), table);
    assertThat(flipped.warnings()).noneMatch(text -> text.contains("flip"));
    assertThat(extent(flipped.geometry())).isEqualTo(new Interval(-8000, -2000));
    assertThat(flipped.geometry().bed().orElseThrow().elevation(-2000, 0)).isEqualTo(-460);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d,t~m,degC~400,-1.2~100,-14.55~10,-6                          | ''
          depth,temperature~10,-6~100,-14.5~100,-14.6~400,-1.2   | line 4: where a depth has several
          /* A~3\t4~*/~Depth ice/snow [m]\tt [\u00b0C]~10\t-6~50\t~100\t-14.55 | line 6: rows without
          borehole_id,depth,temperature~1,100,-14.55~2,400,-1    | more than one "borehole_id"
          depth,temp~100,-14.55~400,0.02                         | just above 0
          """)
  void aBoreholeLoadsAsItWasPublished(String table, String warning) throws IOException {
    Job job = job(BOREHOLE, table.replace('~', '\n'));
    assertThat(job.text()).contains("[100, -14.55]");
    assertThat(job.warnings())
        .hasSize(warning.isEmpty() ? 0 : 1)
        .allMatch(text -> text.contains(warning));
  }

  @Test
  void aMapViewIsNoSection() {
    assertRefused(() -> mesh(-2_270_000, 1), "map view", "z = -2270000 to -2269700");
  }

  @Test
  void groupsThatSaveAllHasLostAreExplained() {
    assertThat(mesh(-270, 1).geometry().thickness()).isEqualTo(150);
    assertRefused(() -> mesh(-270, 0), "without -save_all");
  }

  private Job mesh(int bottom, int group) {
    String text =
        """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        1
        1 1 "upstream"
        $EndPhysicalNames
        $Nodes
        3
        1 0 %1$d 0
        2 1000 %1$d 0
        3 0 %2$d 0
        $EndNodes
        $Elements
        2
        1 1 2 %3$d 1 1 3
        2 2 2 %3$d 1 1 2 3
        $EndElements
        """;
    try {
      return job(
          "geometry = { kind = 'mesh', file = 'table.csv' }\nboundary.upstream = 'slip'\n",
          text.formatted(bottom, bottom + 300, group));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Interval extent(Geometry ice) {
    return new Footprint(ice.mesh(Meshing.of(3000, 2))).mapExtent().x();
  }

  private Job job(String toml, String table) throws IOException {
    Files.writeString(folder.resolve("table.csv"), table);
    return JobFile.read(
        Files.writeString(folder.resolve("ice.toml"), toml + "time.end = '0 days'\n"), List.of());
  }
}
