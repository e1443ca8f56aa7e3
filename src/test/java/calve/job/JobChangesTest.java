package calve.job;

import static calve.job.JobFileTest.shelf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.failure.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobChangesTest {
  private final String stored = shelf().text();

  @Test
  void theSameJobInOtherWordsIsNoChange() {
    assertThat(JobChanges.allowed(stored, shelf("geometry.length=2500", "time.step=240 h")))
        .isEmpty();
  }

  @Test
  void listsChangesToTheEndOutputSolverAndForcing() {
    Job job =
        shelf(
            "time.end=3 years",
            "output.every=1 day",
            "solver.method=direct",
            "boundary.upstream.velocity=[1,nan]");
    assertThat(JobChanges.allowed(stored, job))
        .hasSize(4)
        .map(JobChanges.Change::toString)
        .contains("time.end was \"2 years\" and is now \"3 years\"");
  }

  @Test
  void refusesEveryChangeThatVoidsTheState() {
    Job job = shelf("geometry.thickness=400", "fracture.notch.depth=30", "time.end=3 years");
    assertThatThrownBy(() -> JobChanges.allowed(stored, job))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("geometry.thickness was 500 and is now 400")
        .hasMessageContaining("fracture.notch[0].depth was 20 and is now 30")
        .hasMessageNotContaining("time.end");
  }

  @Test
  void aKeyThatAnOlderVersionLackedMayTakeItsDefault() {
    String older = stored.replaceFirst("gravity = .*\n", "");
    assertThat(JobChanges.allowed(older, shelf())).isEmpty();
    assertThatThrownBy(() -> JobChanges.allowed(older, shelf("model.gravity=9")))
        .hasMessageContaining("model.gravity");
  }

  @Test
  void aGeometryFileMayMoveButNotChange(@TempDir Path folder) throws IOException {
    String before = flowline(folder.resolve("a.csv"), 300).text();
    assertThat(JobChanges.allowed(before, flowline(folder.resolve("b.csv"), 300)))
        .singleElement()
        .asString()
        .startsWith("geometry.file");
    Job edited = flowline(folder.resolve("a.csv"), 310);
    assertThatThrownBy(() -> JobChanges.allowed(before, edited))
        .hasMessageContaining("checksum of geometry.file");
  }

  private static Job flowline(Path file, int thickness) throws IOException {
    Files.writeString(file, "x,thickness\n0,400\n3000," + thickness + "\n");
    return JobFile.parse(
        "geometry.kind = 'flowline'\ntime.end = '0 days'", List.of("geometry.file=" + file));
  }
}
