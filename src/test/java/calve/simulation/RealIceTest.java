package calve.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import calve.testing.Installation;
import calve.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RealIceTest {
  @TempDir Path folder;

  @Test
  void ekstromSpreadsAtWeertmansRateAndItsNotchOpens() throws IOException {
    Path data = SharedData.file("ice/ekstrom_flowline.csv");
    String job = Path.of("jobs/ekstrom.toml").toAbsolutePath().toString();
    Installation.in(folder)
        .run("run", job, "--ranks", "1", "--out", "out", "--set", "geometry.file=" + data)
        .exits(0);
    SeriesFile.Series series = new ResultFiles(folder.resolve("out")).series().read();
    assertThat(series.column("day")).endsWith(25, 30);
    double[] stretch = apart(series, "km_60", "km_62");
    double rate = (stretch[6] - stretch[5]) / 2000 / (5 * Clock.DAY);
    assertThat(rate).isCloseTo(weertman(data, 60_000, 62_000), withinPercentage(1));

    double[] opening = apart(series, "behind_notch", "ahead_of_notch");
    double intact = 40 * weertman(data, 123_000, 123_500) * 25 * Clock.DAY;
    assertThat(opening[6] - opening[1]).isGreaterThan(2 * intact);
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
