package calve.setup;

import static calve.geometry.RootMeshChecks.area;
import static calve.geometry.RootMeshChecks.assertRefused;
import static calve.geometry.RootMeshChecks.volume;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.fracture.notches.Notch;
import calve.gdal.Crs;
import calve.job.Job;
import calve.job.JobChanges;
import calve.mechanics.conditions.Friction;
import calve.site.Site;
import calve.site.VelocityMap;
import calve.spatial.MapPoint;
import calve.testing.Programs;
import calve.text.Units;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps in their own coordinate systems, units and fill, as {@code make_maps.py} writes them. */
class PublishedMapsTest extends MadeMaps {
  private static final double VOLUME = 6000.0 * 8000 * 300;
  private static final String DRIVEN =
      "[boundary]\nnorth = 'slip'\nsouth = 'slip'\nwest = { velocity = { %s } }\n";

  /** The scales are those that PROJ's own program gives. */
  @ParameterizedTest
  @CsvSource({
    "3031, -65, 1.021",
    "3031, -78, 0.984",
    "3031, -82, 0.978",
    "3413, 61, 1.035",
    "3413, 81, 0.976",
    "3857, -70, 2.93"
  })
  void aProjectionHasItsKnownScale(String code, double latitude, double scale) {
    Crs crs = Crs.parse(code).orElseThrow();
    double[] x = {30};
    double[] y = {latitude};
    Crs.degrees().transform(crs, x, y);
    assertThat(crs.scale(x[0], y[0]))
        .isCloseTo(scale, withinPercentage(code.equals("3857") ? 0.5 : 0.06));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ice.tif",
        "unnamed.tif",
        "masked.tif",
        "sidecar.tif",
        "sidecar.asc",
        "rounded.tif",
        "zstd.tif",
        "unsigned.nc",
        "bedmachine.nc",
        "greenland.nc",
        "bedmap3.nc",
        "flagless.nc",
        "band1.nc"
      })
  void theSeaIsNoIceHoweverItIsMarked(String name) {
    Job job = job(name, "", "");
    assertThat(job.geometry().thickness()).isCloseTo(300, within(1e-4));
    assertThat(volume(root(job))).isCloseTo(VOLUME, withinPercentage(1e-4));
    assertThat(area(root(job), "front")).isCloseTo(8000 * 300, withinPercentage(1e-4));
  }

  @Test
  void whatWasReadOrGuessedIsSaid() {
    assertThat(job("bedmachine.nc", "", "").text())
        .contains(
            "EPSG:3031",
            "a true metre is 1.003",
            "thickness \"thickness\", surface \"surface\", bed \"bed\", mask \"mask\"");
    assertThat(job("bedmachine.nc", "", "").warnings()).isEmpty();
    assertThat(job("greenland.nc", "", "").warnings())
        .singleElement()
        .asString()
        .contains("EPSG:3413", "0.976", "2.4 % too small");
    assertThat(job("flagless.nc", "", "").warnings())
        .anyMatch(text -> text.contains("numbers of Bedmap3"));
    assertThat(job("band1.nc", "", "").warnings())
        .singleElement()
        .asString()
        .contains("\"Band1\", is taken for the thickness");
    assertThat(job("unnamed.tif", "", "").crs()).isEmpty();
    assertThat(job("unnamed.tif", "crs = 3031", "").crs().map(Crs::definition))
        .hasValue("EPSG:3031");
  }

  @Test
  void bedmap3KeepsItsSurface() {
    Job job = job("bedmap3.nc", "", "");
    assertThat(root(job).surface()).containsOnly(new double[] {50}, within(1e-9));
    assertThat(job.warnings())
        .singleElement()
        .asString()
        .contains("17.9 m above flotation", "ice.density = 855.8");
  }

  @Test
  void bedMachineGetsItsFirnAirBack() {
    Job job = job("bedmachine.nc", "", "[ice.firn]\n");
    assertThat(job.geometry().thickness()).isCloseTo(320, within(1e-4));
    assertThat(root(job).base()).containsOnly(new double[] {-300 * 917 / 1027.0}, within(1e-4));
    assertThat(job.warnings()).isEmpty();
    assertThat(
            String.join(
                "\n", job("bedmachine.nc", "", "[ice.firn]\ndepth_scale = 60\n").warnings()))
        .contains("ice.firn.depth_scale = 32.3")
        .doesNotContain("ice.density =");
  }

  @ParameterizedTest
  @CsvSource({
    "mercator.tif, to a true metre",
    "esri.asc, to a true metre",
    "degrees.tif, is in degrees"
  })
  void aMapThatDistortsTheIceIsRefusedUntilItIsReprojected(String name, String cause) {
    assertRefused(() -> job(name, "", ""), name, cause, "geometry.crs");
    Job job =
        job(name, "crs = 'EPSG:3031', window = { x = [2201000, 2207500], y = [-3000, 3000] }", "");
    assertThat(volume(root(job))).isCloseTo(5000.0 * 6000 * 300, withinPercentage(2));
    assertThat(job.warnings()).singleElement().asString().contains("is brought from");
  }

  @Test
  void aSystemIsKnownByItsCfParametersAndCanBeIgnored() {
    assertThat(
            job("bedmap3.nc", "", "")
                .crs()
                .orElseThrow()
                .agreesWith(Crs.parse("3031").orElseThrow(), 2e6, 0))
        .isTrue();
    assertRefused(() -> job("cf-mercator.nc", "", ""), "0.34");
    assertThat(job("cf-mercator.nc", "crs = 'none'", "").crs()).isEmpty();
    assertRefused(() -> job("ice.tif", "crs = 'EPSG:4326'", ""), "line 1", "no known projection");
    assertRefused(() -> job("ice.tif", "crs = 'polar'", ""), "no known projection");
  }

  /** Such a run stored another checksum, and no remarks on its file. */
  @ParameterizedTest
  @CsvSource({
    "bedmap3.nc, '', 134c80ec, true",
    "bedmachine.nc, [ice.firn], 79ea6b51, true",
    "bedmachine.nc, '', 1, false"
  })
  void aRunThatReadLessOfItsFileStillResumes(
      String name, String firn, String checksum, boolean resumes) {
    Job job = job(name, "", firn + "\n");
    String stored =
        job.text()
            .replaceAll("# the (file gives|coordinate system).*\n", "")
            .replaceFirst("CRC-32C is \\w+", "CRC-32C is " + checksum);
    assertThat(JobChanges.between(stored, job.text()))
        .singleElement()
        .extracting(JobChanges.Change::voidsState)
        .isEqualTo(!resumes);
  }

  @Test
  void feetAreConverted() {
    Job job = job("feet.tif", "", "");
    assertThat(volume(root(job)))
        .isCloseTo(VOLUME * Math.pow(1200.0 / 3937, 2), withinPercentage(1e-4));
    assertThat(Crs.parse(job.crs().orElseThrow().definition()).orElseThrow().unit()).isOne();
  }

  @Test
  void impossibleIceIsRefusedWithItsPlace() {
    assertRefused(() -> job("too-thick.tif", "", ""), "6553.5 m thick", "x = 2201750, y = 2750");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file = 'measures.nc'",
        "file = 'its-live.nc'",
        "file = 'east-north.nc'",
        "file = 'turned-x.tif', y_file = 'turned-y.tif', units = 'm/day'"
      })
  void aVelocityIsTheSameInAnySystem(String source) {
    Site site = site(job("bedmachine.nc", "", DRIVEN.formatted(source)));
    VelocityMap map =
        conditions(job("bedmachine.nc", "", DRIVEN.formatted(source)), site)
            .velocityMaps()
            .values()
            .iterator()
            .next();
    assertThat(map.measured(0, 2_201_000 - site.originX, -site.originY))
        .isCloseTo(500, within(0.01));
    assertThat(map.measured(1, 2_201_000 - site.originX, -site.originY))
        .isCloseTo(-100, within(0.01));
    assertThat(site.warnings()).noneMatch(text -> text.contains("no unit"));
  }

  @Test
  void aVelocityThatIsElsewhereOrIsFillIsRefused() {
    assertRefused(
        () -> drive("ice.tif", "file = 'elsewhere.tif', y_file = 'elsewhere.tif'"),
        "elsewhere.tif",
        "EPSG:3976",
        "EPSG:3031");
    assertRefused(
        () -> drive("ice.tif", "file = 'vx-fill.tif', y_file = 'ice.tif'"),
        "vx-fill.tif has no velocity at x = 2200000");
    assertRefused(
        () -> drive("unnamed.tif", "file = 'ice.tif', y_file = 'elsewhere.tif'"),
        "EPSG:3976",
        "geometry.crs");
    assertRefused(
        () -> drive("ice.tif", "file = 'unnamed.tif', y_file = 'unnamed.tif', crs = 3976"),
        "EPSG:3976");
    assertThat(drive("ice.tif", "file = 'ice.tif', y_file = 'ice.tif'").warnings())
        .singleElement()
        .asString()
        .contains("states no unit", "m/year");
  }

  @Test
  void everyMapIsConvertedToItsKeysUnit() {
    String map = "{ file = 'units.nc', variable = '%s' }";
    Job sliding =
        job(
            "ice.tif",
            "",
            "[boundary]\nbase = { friction = 'weertman', coefficient = %s, bed = %s }\n"
                .formatted(map.formatted("friction"), map.formatted("bed")));
    Site site = site(sliding);
    conditions(sliding, site);
    assertThat(
            site.bedOf(root(sliding).faceNames().indexOf(List.of("base")))
                .orElseThrow()
                .applyAsDouble(2000, 0))
        .isCloseTo(-300, within(1e-9));
    Friction friction =
        (Friction) Objects.requireNonNull(sliding.boundaries().byName().get("base")).value();
    assertThat(site.place(friction.coefficient(), friction.measure()).applyAsDouble(2000, 0))
        .isCloseTo(2e6, withinPercentage(0.1));
    for (String variable : List.of("melt", "mass")) {
      Job melting =
          job(
              "ice.tif",
              "",
              "[boundary]\nbase = { melt = %s }\n".formatted(map.formatted(variable)));
      var rates = conditions(melting, site(melting)).melt().orElseThrow().rates();
      assertThat(
              rates.stream()
                      .flatMap(Optional::stream)
                      .findFirst()
                      .orElseThrow()
                      .applyAsDouble(2000, 0)
                  * 10
                  * Units.DAY)
          .isCloseTo(-0.1, within(1e-12));
    }
    Job wrong =
        job("ice.tif", "", "[boundary]\nbase = { melt = %s }\n".formatted(map.formatted("volts")));
    assertRefused(() -> conditions(wrong, site(wrong)), "units.nc is in \"V\"", "m/year");
  }

  @Test
  void outlinesAndTracesInDegreesLandOnTheIce() throws Exception {
    write(
        "metres.geojson",
        "{'type': 'FeatureCollection', 'crs': {'type': 'name', 'properties': {'name':"
            + " 'EPSG:3031'}}, 'features': [{'type': 'Feature', 'geometry': {'type': 'LineString',"
            + " 'coordinates': [[2201000, -1000], [2204000, -1000], [2204000, 1000], [2201000,"
            + " 1000], [2201000, -1000]]}}]}");
    Programs.output(
        "ogr2ogr",
        "-lco",
        "RFC7946=YES",
        "-lco",
        "COORDINATE_PRECISION=12",
        "" + folder.resolve("degrees.geojson"),
        "" + folder.resolve("metres.geojson"));
    Job job =
        job(
            "ice.tif",
            "outline = 'degrees.geojson'",
            "[fracture]\nlength_scale = 50\nnotch = [{ trace = 'degrees.geojson', depth = 30 }]\n");
    assertThat(volume(root(job))).isCloseTo(3000.0 * 2000 * 300, withinPercentage(1e-4));
    Notch.Trace trace = (Notch.Trace) job.fracture().orElseThrow().notches().get(0).value().line();
    assertThat(trace.points().get(1).distance(new MapPoint(2_204_000, -1000))).isLessThan(1e-3);
    assertRefused(
        () -> job("unnamed.tif", "outline = 'degrees.geojson'", ""),
        "is in degrees",
        "geometry.crs");
  }

  private static Site drive(String ice, String source) {
    Job job = job(ice, "", DRIVEN.formatted(source));
    Site site = site(job);
    conditions(job, site);
    return site;
  }
}
