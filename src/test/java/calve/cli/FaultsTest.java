package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import calve.testing.Installation;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Quick forms of the trials in {@code src/test/faults}. */
class FaultsTest {
  @TempDir Path folder;

  private String trial(String... arguments) throws IOException {
    Installation calve = Installation.in(folder);
    String script = Path.of("src/test/faults/check").toAbsolutePath().toString();
    List<String> command = new ArrayList<>(List.of(script, "--calve", calve.launcher()));
    command.addAll(List.of(arguments));
    return calve.startProgram(command).finish().exits(0).out();
  }

  @Test
  void aKilledRunEndsAsAnUnbrokenOne() throws IOException {
    assertThat(trial("kills", "--kills=3", "--ranks=3")).contains("Passed: 3 kills");
  }

  @Test
  void aFullDiskLosesNothing() throws IOException, InterruptedException {
    Process probe = new ProcessBuilder("unshare", "--map-root-user", "--mount", "true").start();
    assumeTrue(probe.waitFor() == 0, "a small disk needs a mount namespace");
    assertThat(trial("disk", "--trials=2", "--ranks=1")).contains("Passed: 2 full disks");
  }

  @Test
  void memoryDoesNotGrow() throws IOException {
    assertThat(trial("growth", "--steps=900", "--ranks=1", "--set=checkpoint.every=1 hour"))
        .contains("Passed");
  }
}
