package calve.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.export.MapExport;
import calve.job.JobFile;
import calve.spatial.Interval;
import calve.storage.ResultFiles;
import calve.storage.Summary;
import calve.testing.Installation;
import calve.testing.Programs;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A glacier in a bay at 90 E calves, and other people's programs place what it leaves. */
class MappedResultsTest {
  private static final String JOB =
      """
      geometry = { kind = "grid", file = "bay.nc", mask = "walls" }
      mesh = { size = 2500, layers = 1, crack_size = 700 }
      ice = { density = 917, rate_factor = 3e-25 }
      ocean = { density = 1027 }
      time = { end = "1 day", step = "1 day" }
      solver = { method = "direct" }
      [boundary]
      west = "fixed"
      wall = "ocean"
      base = { friction = "weertman", coefficient = 2e6 }
      [fracture]
      length_scale = 100
      strength = 1000
      start = "1 day"
      region = { x = [2203000, 2204000] }
      notch = [{ x = 2203500, y = [-2000, 2000], depth = "through" }]
      """;

  /** At 90 E, gdaltransform gives this latitude for x = 2203 km, and this many degrees a km. */
  private static final double LATITUDE = -69.92399;

  private static final double DEGREES_A_KM = 0.008934;

  @TempDir static Path folder;
  private static Installation calve;

  @BeforeAll
  static void run() throws Exception {
    Programs.output("/usr/bin/python3", "src/test/python/make_maps.py", folder.toString());
    Files.writeString(folder.resolve("bay.toml"), JOB);
    // The runs are over before the optimising compiler would pay.
    calve = Installation.in(folder).with(Map.of("CALVE_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1"));
    for (String ranks : List.of("1", "2", "3")) {
      calve.run("run", "bay.toml", "--ranks", ranks, "--out", "on " + ranks).exits(0);
    }
  }

  @Test
  void gdalAndXarrayPlaceTheResultsOfAnyRanks() throws Exception {
    assertThat(calve.run("maps", "on 1", "--cell", "50", "--start", "2015-03-14").exits(0).out())
        .contains("2 times on", "cells of 50 m");
    for (String run : List.of("on 2", "on 3")) {
      var request =
          new MapExport.Request(
              new ResultFiles(folder.resolve(run)).maps(),
              OptionalDouble.of(50),
              Interval.ALL,
              Interval.ALL,
              LocalDate.of(2015, 3, 14));
      MapExport.write(folder.resolve(run), request, warning -> {});
    }
    String found =
        Programs.output(
            "/usr/bin/python3",
            "-W",
            "ignore",
            "src/test/python/open_maps.py",
            folder + "/on 1",
            folder + "/on 2",
            folder + "/on 3");
    double volume =
        new ResultFiles(folder.resolve("on 1")).series().read().column("remaining_volume")[0];
    assertThat(new ObjectMapper().readTree(found))
        .hasSize(3)
        .allSatisfy(
            run -> {
              assertThat(run.get("dates")).hasToString("[\"2015-03-14\",\"2015-03-15\"]");
              assertThat(run.get("map_units").toString())
                  .contains(
                      "\"x\":\"m\"", "\"velocity_x\":\"m year-1\"", "\"strain_rate\":\"year-1\"");
              assertThat(run.get("table_units").toString())
                  .contains("\"stress\":\"Pa\"", "\"bed\":\"m\"");
              assertThat(run.get("volume").asDouble()).isCloseTo(volume, withinPercentage(1));
              assertThat(run.get("grounded")).hasToString("[1.0,0.0]");
              assertThat(run.at("/crevasse/0").asDouble()).isZero();
              assertThat(run.at("/crevasse/1").asDouble()).isCloseTo(300, within(0.01));
              assertThat(run.get("largest_difference").asDouble()).isLessThan(1e-3);
              assertLiesAt(run.get("map"), 2203);
              assertLiesAt(run.get("rifts"), 2203.5);
              assertLiesAt(run.get("bergs"), 2204.75);
              assertLiesAt(run.get("fronts"), 2206);
            });
  }

  /** To within half a cell of the map. */
  private static void assertLiesAt(JsonNode degrees, double kilometres) {
    assertThat(degrees.get(0).asDouble()).isCloseTo(90, within(Math.toDegrees(0.25 / 2203)));
    assertThat(degrees.get(1).asDouble())
        .isCloseTo(LATITUDE + (kilometres - 2203) * DEGREES_A_KM, within(0.25 * DEGREES_A_KM));
  }

  @Test
  void theReportHasTheWarningsTheBedAndAUnitOnEveryAxis() throws Exception {
    Summary summary = Summary.read(folder.resolve("on 2/summary.json")).orElseThrow();
    assertThat(summary.warnings())
        .first()
        .extracting(Summary.Warning::qualifiesResult)
        .isEqualTo(true);
    try (Browser browser = new Browser(folder.resolve("profile"), folder)) {
      browser.open(folder.resolve("on 2/report.html"));
      assertThat(
              browser.evaluate("document.querySelector('header + .cautions').innerText").asText())
          .contains("too wide and too tough");
      String bed =
          "new Promise(function look(done) { const bed = document.querySelector('.bed'); bed ?"
              + " done(bed.getBBox().width) : setTimeout(look, 20, done); })";
      assertThat(browser.evaluate(bed).asDouble()).isGreaterThan(100);
      String labels =
          "[...document.querySelectorAll('text[transform]')].flatMap((up) => [up.textContent,"
              + " up.previousElementSibling.textContent])";
      assertThat(browser.evaluate(labels))
          .hasSizeGreaterThan(20)
          .allSatisfy(
              label ->
                  assertThat(label.asText()).matches("\\w.* \\(.+\\).*").doesNotContain("(SI)"));
      assertThat(browser.problems()).isEmpty();
    }
  }

  @Test
  void theTutorialsMapIsFoundFromAnyFolder() throws IOException {
    Path installed = Files.createDirectory(folder.resolve("calve/meshes"));
    Files.copy(Path.of("meshes/tongue.asc"), installed.resolve("tongue.asc"));
    calve.run("new", "tongue.toml", "--geometry", "meshes/tongue.asc").exits(0);
    assertThat(JobFile.read(folder.resolve("tongue.toml"), List.of()).geometry().thickness())
        .isBetween(500.0, 600.0);
  }
}
