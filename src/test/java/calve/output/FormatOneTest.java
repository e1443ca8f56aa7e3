package calve.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.report.Report;
import calve.storage.Inspection;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.testing.Folders;
import calve.testing.Installation;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The runs of format 1 that {@code make-format-1} left can still be read and taken to their end.
 */
class FormatOneTest {
  private static final Path KEPT = Path.of("src/test/resources/calve/output/format-1");

  @TempDir Path folder;

  @Test
  void anOldRunIsReportedAndResumed() throws IOException {
    ResultFiles files =
        new ResultFiles(Folders.copy(KEPT.resolve("stopped"), folder.resolve("old")));
    SeriesFile.Series before = files.series().read();
    assertThat(files.checkpoints().written())
        .singleElement()
        .matches(f -> Inspection.of(f).whole());
    assertThat(Report.write(files.folder())).content().contains("front_top");

    Installation.Outcome resumed =
        Installation.in(folder).run("run", "old/job.toml", "--out=old", "--resume", "--ranks=1");
    assertThat(resumed.exits(0).out()).contains("at day 20").doesNotContain("Changed:", "left out");

    SeriesFile.Series after = files.series().read();
    assertThat(after.column("day")).containsExactly(0, 10, 20, 30, 40);
    for (String column : before.columns()) {
      assertThat(Double.isNaN(after.column(column)[4]))
          .as("the column %s is still written", column)
          .isEqualTo(Double.isNaN(before.column(column)[2]));
    }
    JsonNode expected = new ObjectMapper().readTree(KEPT.resolve("unbroken.json").toFile());
    JsonNode found = new ObjectMapper().readTree(files.summary().toFile());
    expected.fieldNames().forEachRemaining(key -> assertThat(found.has(key)).as(key).isTrue());
    for (String value :
        List.of(
            "/crevasse_depth",
            "/peak_surface_stress/value",
            "/probes/front_top/displacement/0",
            "/probes/front_top/displacement/1")) {
      assertThat(found.at(value).asDouble(Double.NaN))
          .as(value)
          .isCloseTo(expected.at(value).asDouble(), withinPercentage(0.1));
    }
  }

  @Test
  void anOldRunThatHasEndedHasNothingLeftToDo() throws IOException {
    Folders.copy(KEPT.resolve("ended"), folder.resolve("old"));
    String summary = Files.readString(folder.resolve("old/summary.json"));

    Installation.Outcome resumed =
        Installation.in(folder).run("run", "old/job.toml", "--out=old", "--resume", "--ranks=1");

    assertThat(resumed.exits(0).out()).contains("nothing to do");
    assertThat(folder.resolve("old/summary.json")).hasContent(summary);
  }

  @ParameterizedTest
  @CsvSource({
    "four-field, /calving/0/day /calving/0/volume /crevasse_depth /probes/front_top/displacement/1",
    "rift, /peak_surface_stress/value /probes/front_top/displacement/0",
    "after-berg, /steps /quantities/melted_volume /quantities/departed_volume"
        + " /probes/front_top/displacement/0"
  })
  void anOldCheckpointEndsAsItsUnbrokenRunDid(String name, String values) throws IOException {
    Folders.copy(KEPT.resolve(name), folder.resolve("old"));
    String job = KEPT.resolveSibling(name + ".toml").toAbsolutePath().toString();

    Installation.in(folder).run("run", job, "--out=old", "--resume", "--ranks=1").exits(0);

    JsonNode expected = new ObjectMapper().readTree(KEPT.resolve(name + ".json").toFile());
    JsonNode found = new ObjectMapper().readTree(folder.resolve("old/summary.json").toFile());
    for (String value : values.split(" ", -1)) {
      assertThat(found.at(value).asDouble(Double.NaN))
          .as(value)
          .isCloseTo(expected.at(value).asDouble(), withinPercentage(0.1));
    }
  }
}
