package calve.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import calve.testing.Installation;
import calve.testing.Launch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What real clusters ask of our messages, and a workstation's MPI does not. */
class NetworkTest {
  private static final String JOB =
      Path.of("src/test/resources/calve/output/rift.toml").toAbsolutePath().toString();
  private static final int SCANS = 1000;

  @TempDir Path folder;

  /** What one rank has sent. */
  private record Sent(int messages, int largestTag) {
    static List<Sent> in(String output) {
      return Pattern.compile("sent (\\d+) (\\d+)")
          .matcher(output)
          .results()
          .map(
              found -> new Sent(Integer.parseInt(found.group(1)), Integer.parseInt(found.group(2))))
          .toList();
    }
  }

  @Test
  void noTagIsAboveWhatMpiPromises() throws IOException {
    Installation calve = Installation.in(folder).with(counter());

    String output = calve.run("run", JOB, "--ranks=3", "--max-steps=0").exits(75).out();

    assertThat(Sent.in(output))
        .hasSize(3)
        .allSatisfy(sent -> assertThat(sent.largestTag()).isBetween(1, 32_767));
  }

  @Test
  void aScanTakesLogarithmicallyManyMessages() throws IOException {
    Launch.Outcome outcome = Launch.onRanks(7, counter(), NetworkTest.class);

    assertThat(outcome.exitCode()).as(outcome.output()).isZero();
    assertThat(Sent.in(outcome.output()))
        .hasSize(7)
        .map(sent -> sent.messages() / SCANS)
        .contains(3)
        .allMatch(each -> each <= 3);
  }

  @Test
  void twoRanksRunOverUcx() throws IOException {
    Map<String, String> sharedMemory =
        Map.of(
            "OMPI_MCA_pml",
            "ucx",
            "OMPI_MCA_pml_ucx_tls",
            "any",
            "OMPI_MCA_pml_ucx_devices",
            "any",
            "UCX_TLS",
            "self,posix");
    Installation calve = Installation.in(folder).with(sharedMemory);

    // Large enough for Java to compile code that leans on SIGSEGV.
    Files.writeString(
        folder.resolve("slab.toml"),
        """
        geometry = { kind = "slab", length = 1500, thickness = 300, width = 300 }
        mesh = { size = 150, layers = 3 }
        time = { end = "20 days", step = "10 days" }
        """);

    assertThat(calve.run("run", "slab.toml", "--ranks=2").exits(0).out())
        .contains("Finished on day 20");
  }

  public static void main(String[] arguments) {
    Launch.asRank(
        ranks -> {
          for (int scan = 0; scan < SCANS; scan++) {
            long rank = ranks.rank();
            assertThat(ranks.sumBefore(rank + scan)).isEqualTo(rank * (rank - 1) / 2 + rank * scan);
          }
        });
  }

  private Map<String, String> counter() throws IOException {
    String library = folder.resolve("count-sends.so").toString();
    String source =
        Path.of("src/test/resources/calve/parallel/count-sends.c").toAbsolutePath().toString();
    Installation.in(folder.resolve("compiler"))
        .startProgram(List.of("mpicc", "-shared", "-fPIC", "-o", library, source))
        .finish()
        .exits(0);
    return Map.of("LD_PRELOAD", library);
  }
}
