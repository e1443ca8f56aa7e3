package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calve.testing.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The quick form of every case with a known answer, and that a miss is reported as one. */
class VerifyCommandTest {
  @TempDir Path folder;

  @Test
  void theQuickFormsMeetTheirValues() throws IOException {
    String sheet = install().run("verify", "--quick", "--ranks", "1").exits(0).out();
    assertThat(sheet).contains("intact:", "calving:", "calving-3d:", "dry-crevasse:", "slab:");
    assertThat(sheet).containsPattern("order of the error in l .* known miss");
    assertThat(sheet).containsPattern("\n[1-9]\\d+ met, 0 missed, 1 known miss");
  }

  @Test
  void aMissedValueAFailedRunAndAnUnknownCaseAreErrors() throws IOException {
    Installation calve = install();
    append("spreading", "ice = { rate_factor = 1.3e-25 }");
    append("intact", "solver = { max_newton_steps = 1 }");
    assertThat(calve.run("verify", "intact", "spreading", "--ranks", "1").exits(1).out())
        .containsPattern("MISSED: .* did not converge")
        .containsPattern("strain rate .* met")
        .containsPattern("twice A .* MISSED")
        .contains("1 met, 2 missed");
    assertThat(calve.run("verify", "intcat", "--ranks", "1").exits(2).err())
        .contains("no case 'intcat'", "intact");
  }

  private Installation install() throws IOException {
    Files.createDirectories(jobs());
    try (Stream<Path> files = Files.list(Path.of("jobs/verification"))) {
      for (Path file : files.toList()) {
        Files.copy(file, jobs().resolve(file.getFileName()));
      }
    }
    return Installation.in(folder);
  }

  private void append(String job, String line) throws IOException {
    Path file = jobs().resolve(job + ".toml");
    Files.writeString(file, Files.readString(file) + line + "\n");
  }

  private Path jobs() {
    return folder.resolve("calve/jobs/verification");
  }
}
