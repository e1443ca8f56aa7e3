package calve.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Runs other people's programs for a test. */
public final class Programs {
  private Programs() {}

  /** All that a command prints. It must succeed within two minutes. */
  public static String output(String... command) throws IOException, InterruptedException {
    List<String> limited = new ArrayList<>(List.of("timeout", "--kill-after=5", "120"));
    limited.addAll(List.of(command));
    ProcessBuilder builder = new ProcessBuilder(limited).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.matches("(OMPI|PMIX|ORTE|OPAL)_.*"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
