package calve.storage;

import static org.assertj.core.api.Assertions.assertThat;

import calve.storage.SeriesFile.Cell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeriesFileTest {
  @TempDir Path folder;

  @Test
  void namesStayTextAndColumnsMayComeAndGo() throws IOException {
    SeriesFile series = new SeriesFile(folder.resolve("series.csv"));
    series.append(List.of(new Cell("step", 0), new Cell("=a,\"b\"\n", 1.5)));
    series.append(List.of(new Cell("step", 1), new Cell("late", 1e-9)));
    assertThat(Files.readString(series.path()))
        .isEqualTo("step,\"'=a,\"\"b\"\" \",late\n0,1.5,\n1,,1.0E-9\n");
  }

  @Test
  void aNameThatLooksGuardedKeepsItsOwnColumn() throws IOException {
    SeriesFile series = new SeriesFile(folder.resolve("series.csv"));
    series.append(List.of(new Cell("step", 0), new Cell("=a", 1), new Cell("'=a", 2)));
    assertThat(series.read().column("=a")).containsExactly(1);
    assertThat(series.read().column("'=a")).containsExactly(2);
  }

  @Test
  void numbersReadBackExactly() throws IOException {
    SeriesFile series = new SeriesFile(folder.resolve("series.csv"));
    Random random = new Random(1);
    double[] values = new double[200];
    for (int step = 0; step < values.length; step++) {
      values[step] = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
      series.append(List.of(new Cell("step", step), new Cell("value", values[step])));
    }
    assertThat(series.read().column("value")).containsExactly(values);
  }
}
