package calve.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.report.Report;
import calve.storage.Inspection;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.testing.Installation;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run of format 1, as {@code make-format-1} left it, can still be read and taken to its end. */
class FormatOneTest {
  private static final Path KEPT = Path.of("src/test/resources/calve/output/format-1");

  @TempDir Path folder;

  @Test
  void anOldRunIsReportedAndResumed() throws IOException {
    ResultFiles files = new ResultFiles(copy(KEPT.resolve("stopped"), folder.resolve("old")));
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

  private static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return to;
  }
}
