package calve.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.testing.Installation;
import calve.testing.SharedData;
import calve.text.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealIceTest {
  @TempDir Path folder;
  private Installation calve;

  @BeforeEach
  void install() throws IOException {
    calve = Installation.in(folder);
  }

  @Test
  void ekstromSpreadsAtWeertmansRateAndItsNotchOpens() throws IOException {
    Path data = SharedData.file("ice/ekstrom_flowline.csv");
    SeriesFile.Series series = run("ekstrom", data);
    assertThat(series.column("day")).endsWith(25, 30);
    double[] stretch = apart(series, "km_60", "km_62");
    double rate = (stretch[6] - stretch[5]) / 2000 / (5 * Units.DAY);
    assertThat(rate).isCloseTo(weertman(data, 60_000, 62_000), withinPercentage(1));
    assertThat(opening(series)).isGreaterThan(2 * opening(intact("ekstrom", data)));
  }

  @Test
  void ameryRunsFor30DaysAndItsNotchOpens() throws IOException {
    Path data = SharedData.file("ice/amery_front_window_500m.asc");
    SeriesFile.Series series = run("amery-front", data);
    assertThat(series.column("day")).endsWith(10, 20, 30);
    assertThat(opening(series)).isGreaterThan(1.5 * opening(intact("amery-front", data)));
  }

  /** The front's bending stretches the surface even where there is no notch. */
  private SeriesFile.Series intact(String name, Path data) throws IOException {
    return run(name, data, "--set", "fracture.notch=", "--set", "fracture.start=1 year");
  }

  private static double opening(SeriesFile.Series series) {
    double[] apart = apart(series, "behind_notch", "ahead_of_notch");
    return apart[apart.length - 1];
  }

  private SeriesFile.Series run(String name, Path data, String... options) throws IOException {
    String job = Path.of("jobs", name + ".toml").toAbsolutePath().toString();
    List<String> words = new ArrayList<>(List.of("run", job, "--ranks", "1", "--out", "out"));
    words.addAll(List.of("--overwrite", "--set", "geometry.file=" + data));
    words.addAll(List.of(options));
    calve.run(words.toArray(String[]::new)).exits(0);
    return new ResultFiles(folder.resolve("out")).series().read();
  }

  private static double[] apart(SeriesFile.Series series, String behind, String ahead) {
    double[] from = series.column(behind + "_ux");
    double[] to = series.column(ahead + "_ux");
    return IntStream.range(0, from.length).mapToDouble(row -> to[row] - from[row]).toArray();
  }

  /** The mean of A (R / 2)^3 over the file's rows in a range of x. */
  private static double weertman(Path data, double from, double to) throws IOException {
    return Files.readAllLines(data).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .filter(row -> Double.parseDouble(row[1]) > from && Double.parseDouble(row[1]) < to)
        .mapToDouble(row -> Double.parseDouble(row[3]) - Double.parseDouble(row[2]))
        .map(thickness -> 1.2e-25 * Math.pow(895.5 * 9.81 * thickness * (1 - 0.8955) / 4, 3))
        .average()
        .orElseThrow();
  }
}
