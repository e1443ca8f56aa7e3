package calve.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StarterJobTest {
  private static final String GRID =
      "ncols 4\nnrows 4\nxllcorner 0\nyllcorner 0\ncellsize 1000\nNODATA_value -9999\n"
          + "300 300 300 -9999\n".repeat(4);

  @TempDir Path folder;

  @Test
  void theSlabsReadWithAndWithoutTheirOptionalKeys() {
    for (int dimension = 2; dimension <= 3; dimension++) {
      String text = StarterJob.slab(dimension == 3);
      assertThat(JobFile.parse(text).dimension()).isEqualTo(dimension);
      assertThat(JobFile.parse(text).warnings()).isEmpty();
      assertThat(JobFile.parse(withOptionalKeys(text)).ice().creeps()).isFalse();
    }
  }

  @Test
  void aFileIsFoundFromTheJobAndItsKindFromItsName() throws IOException {
    assertReads("flow \"line\".csv", "x,thickness\n0,400\n3000,300\n", 2);
    assertReads("map.ASC", GRID, 3);
  }

  private void assertReads(String name, String content, int dimension) throws IOException {
    Path geometry =
        Path.of("").toAbsolutePath().relativize(Files.writeString(folder.resolve(name), content));
    Path job = Files.createDirectories(folder.resolve("jobs")).resolve("job.toml");
    String text = StarterJob.onFile(geometry, job);
    assertThat(text).contains("file = \"../");
    assertThat(JobFile.read(Files.writeString(job, text), List.of()).dimension())
        .isEqualTo(dimension);
    assertThat(JobFile.read(Files.writeString(job, withOptionalKeys(text)), List.of()).fracture())
        .isPresent();
  }

  private static String withOptionalKeys(String text) {
    return text.replaceAll("(?m)^#(?=\\S)", "");
  }
}
