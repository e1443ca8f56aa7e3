package calve.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.hdf5.NetcdfFile;
import calve.mesh.Field;
import calve.mesh.Location;
import calve.mesh.Mesh;
import calve.output.Opening;
import calve.output.ScriptedRun;
import calve.parallel.Ranks;
import calve.raster.Raster;
import calve.raster.Window;
import calve.spatial.Interval;
import calve.storage.ResultFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapExportTest {
  @TempDir Path folder;

  /** The velocity is (0.01 x + 0.002 y + 0.1 z, 0.006 x + 0.004 y), in ice from z = -180 to 20. */
  @Test
  void linearFieldsComeOutExactly() {
    Path file = folder.resolve("block.nc");
    write(ScriptedRun.Shape.BLOCK);
    MapExport.write(folder, request(file, Interval.ALL), warning -> {});
    Map.of(
            "thickness",
            200.0,
            "base",
            -180.0,
            "velocity_x",
            6.48,
            "velocity_y",
            3.36,
            "strain_rate_xx",
            0.01,
            "strain_rate_yy",
            0.004,
            "strain_rate_xy",
            0.004,
            "strain_rate",
            0.012,
            "damage",
            0.4,
            "mean_damage",
            0.2)
        .forEach(
            (variable, value) ->
                assertThat(
                        Raster.read(file, variable, Window.ALL).at(ScriptedRun.EASTING + 400, 240))
                    .as(variable)
                    .isCloseTo(value, within(1e-6 * Math.abs(value))));
  }

  @Test
  void aSectionHasItsMapsAlongX() {
    Path file = folder.resolve("section.nc");
    write(ScriptedRun.Shape.SECTION);
    assertThat(MapExport.write(folder, request(file, new Interval(200, 600)), warning -> {}))
        .contains("1 time on 4 cells of 100 m");
    try (NetcdfFile netcdf = new NetcdfFile(file)) {
      NetcdfFile.Variable speed =
          netcdf.variables().stream()
              .filter(variable -> variable.name().equals("velocity_x"))
              .findFirst()
              .orElseThrow();
      assertThat(netcdf.read(speed, new long[2], speed.extents()))
          .containsExactly(new double[] {4.5, 5.5, 6.5, 7.5}, within(1e-5));
    }
    assertThatThrownBy(
            () -> MapExport.write(folder, request(file, new Interval(2000, 3000)), warning -> {}))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("x = 0 to 1000");
    assertThatThrownBy(
            () ->
                MapExport.write(
                    folder, request(folder.resolve("no/a.nc"), Interval.ALL), warning -> {}))
        .isInstanceOf(StorageFailure.class)
        .hasMessageContaining("no/a.nc");
  }

  @Test
  void aUsersOwnRiftsSurviveARunInTheirFolder() throws IOException {
    String own = "{\"type\": \"LineString\", \"coordinates\": [[0, 0], [1, 1]]}";
    Path rifts = Files.writeString(folder.resolve("rifts.geojson"), own);
    for (Opening.Mode mode : List.of(Opening.Mode.NEW, Opening.Mode.OVERWRITE)) {
      assertThat(
              ScriptedRun.leg(
                  folder, Opening.of(mode), ScriptedRun.Shape.TWO_CELLS, 2, Ranks.world()))
          .singleElement()
          .asString()
          .contains("rifts.geojson was not written by Calve");
    }
    assertThat(rifts).hasContent(own);
  }

  private static MapExport.Request request(Path file, Interval x) {
    return new MapExport.Request(
        file, OptionalDouble.of(100), x, Interval.ALL, LocalDate.of(2000, 1, 1));
  }

  /** A run's folder with the fields of one time. */
  private void write(ScriptedRun.Shape shape) {
    ScriptedRun.leg(
        folder, Opening.of(Opening.Mode.NEW), ScriptedRun.Shape.TWO_CELLS, 1, Ranks.world());
    try (Mesh mesh = ScriptedRun.mesh(shape, Ranks.world())) {
      int d = mesh.dimension();
      double[] at = mesh.initial();
      double[] velocity = new double[at.length];
      double[] damage = new double[at.length / d];
      for (int v = 0; v < damage.length; v++) {
        double y = d == 3 ? at[d * v + 1] : 0;
        double z = at[d * v + d - 1];
        velocity[d * v] = 0.01 * at[d * v] + 0.002 * y + 0.1 * z;
        velocity[d * v + 1] = 0.006 * at[d * v] + 0.004 * y;
        damage[v] = (z + 180) / 500;
      }
      List<Field> fields =
          List.of(
              new Field("velocity", Location.VERTEX, d, velocity),
              new Field("damage", Location.VERTEX, 1, damage));
      new ResultFiles(folder).fields().write(1, 10, mesh, at, fields, List.of());
    }
  }
}
