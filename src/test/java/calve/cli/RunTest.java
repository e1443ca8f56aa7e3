package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import calve.storage.ResultFiles;
import calve.storage.Summary;
import calve.testing.Installation;
import calve.testing.Installation.Outcome;
import calve.testing.Installation.Running;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that solve, through the real launcher. */
class RunTest {
  @TempDir Path folder;
  private Installation calve;
  private ResultFiles files;

  @BeforeEach
  void install() throws IOException {
    calve = Installation.in(folder);
    files = new ResultFiles(folder.resolve("results/shelf"));
    Files.copy(
        Path.of("src/test/resources/calve/output/small-shelf.toml"), folder.resolve("shelf.toml"));
  }

  private Running start(int ranks, String... options) {
    List<String> words = new ArrayList<>(List.of("run", "shelf.toml", "--ranks=" + ranks));
    words.addAll(List.of(options));
    return calve.start(words.toArray(String[]::new));
  }

  private Summary summary() throws IOException {
    return Summary.read(files.summary()).orElseThrow();
  }

  @Test
  void aSignalStopsAllRanksAtACheckpoint() throws IOException, InterruptedException {
    Running run = start(2, "--set=time.step=1 hour", "--set=time.end=10 years").await("step 2 ");
    assertThat(start(1, "--resume").finish().exits(2).err()).contains("another run is writing");
    List<ProcessHandle> processes = run.process().descendants().toList();
    run.process().destroy();
    Outcome stopped = run.finish().exits(75);
    assertThat(stopped.out()).containsOnlyOnce("Stopped by a signal");
    assertThat(stopped.err()).isEmpty();
    assertThat(processes).noneMatch(p -> p.info().command().orElse("").endsWith("java"));

    int steps = summary().steps();
    assertThat(summary().status()).isEqualTo("interrupted");
    Outcome resumed =
        start(1, "--resume", "--max-steps=2", "--set=time.end=20 years").finish().exits(75);
    assertThat(resumed.out()).contains("Changed: time.end");
    assertThat(files.series().read().column("step"))
        .containsExactly(IntStream.rangeClosed(0, steps + 2).asDoubleStream().toArray());
    assertThat(files.log()).content().contains("on 2 ranks", "on 1 rank", ".h5 took ");
  }

  @Test
  void aFailedRunKeepsItsStateAndGoesOnWithOtherSettings() throws IOException {
    Outcome failed =
        start(1, "--set=solver.max_newton_steps=1", "--set=solver.max_retries=0").finish().exits(3);
    assertThat(failed.err().lines()).singleElement().asString().contains("--resume");
    assertThat(summary().status()).isEqualTo("failed");

    Outcome refused = start(1, "--resume", "--set=fracture.length_scale=90").finish().exits(2);
    assertThat(refused.err()).contains("fracture.length_scale was");

    Outcome finished = start(1, "--resume", "--", "-no_such_option").finish().exits(0);
    assertThat(finished.out())
        .contains("Finished on day 40", "not used the option -no_such_option");
    assertThat(files.report()).exists();
    assertThat(start(1, "--resume-or-start").finish().exits(0).out()).contains("nothing to do");
    assertThat(summary().legs()).hasSize(2);
  }

  @Test
  void aFullHeapGetsOneMessage() {
    Outcome outcome =
        calve
            .with(Map.of("CALVE_HEAP", "64m"))
            .run("bench", "slab", "--resolution=16", "--case=intact", "--ranks=2");
    assertThat(outcome.exits(1).err().lines()).singleElement().asString().contains("CALVE_HEAP");
  }

  @Test
  void theBenchmarkPrintsOneLineOfJson() throws IOException {
    Outcome bench =
        calve.run("bench", "slab", "--resolution=2", "--case=intact", "--ranks=1").exits(0);
    assertThat(bench.out()).hasLineCount(1);
    JsonNode line = new ObjectMapper().readTree(bench.out());
    assertThat(line.get("peak_memory_mb").asInt()).isPositive();
    // Between walls, an intact slab moves alike at both.
    double ux = line.at("/corner_y0/ux").asDouble();
    assertThat(ux).isPositive().isCloseTo(line.at("/corner_y600/ux").asDouble(), within(0.05 * ux));
  }

  @Test
  void theDoctorChecksTwoRanksAndLeavesNothing() {
    assertThat(calve.run("doctor").exits(0).out())
        .contains("libpetsc", "libmpi", "libhdf5", "rank 1", "self-check passed on 2 ranks");
    assertThat(folder).isDirectoryNotContaining("glob:**/calve-doctor*");
  }
}
