package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calve.storage.Summary;
import calve.testing.Installation;
import calve.testing.Installation.Outcome;
import calve.testing.Installation.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps of a tiny intact slab, through the real launcher. */
@Timeout(300)
class SweepCommandTest {
  private static final String JOB =
      """
      geometry = { kind = "slab", length = "3 H", thickness = 100 }
      mesh = { size = "1 H", layers = 2 }
      time = { end = "2 days", step = "1 day" }
      """;

  @TempDir Path folder;
  private Installation calve;

  @BeforeEach
  void install() throws IOException {
    Files.writeString(folder.resolve("slab.toml"), JOB);
    calve = Installation.in(folder);
  }

  @Test
  void tasksOfAnArrayAndAWholeSweepShareTheWork() throws IOException {
    String vary = "--vary=geometry.thickness=100,200,300";
    calve.run(sweep(vary, "--index", "1", "--ranks", "3")).exits(0);
    assertThat(statuses()).containsExactly("waiting", "finished", "waiting");
    calve.run(sweep(vary, "--index=0", "--ranks=2", "--max-steps=1")).exits(75);
    assertThat(
            calve
                .run(sweep(vary, "--at-once=2", "--ranks=1", "--", "-ksp_tpye", "cg"))
                .exits(0)
                .out())
        .contains("3 runs, 2 to do: 2 at a time", "0 calved and 3 did not.")
        .containsOnlyOnce("PETSc has not used the option -ksp_tpye");
    assertThat(statuses()).containsOnly("finished");
    assertThat(summary(100).legs()).extracting(Summary.Leg::ranks).containsExactly(2, 1);
    assertThat(summary(200).legs()).extracting(Summary.Leg::ranks).containsExactly(3);
  }

  @Test
  void aRunThatFailsStopsNoOther() throws IOException {
    Files.writeString(
        folder.resolve("cases.csv"), "solver.max_newton_steps,solver.max_retries\n1,0\n50,0\n");
    Outcome outcome = calve.run(sweep("--cases=cases.csv", "--at-once=1", "--ranks=1")).exits(3);
    assertThat(outcome.out()).contains("1 failed", "Newton");
    assertThat(statuses()).containsExactly("failed", "finished");
  }

  @Test
  void aSignalStopsItsRunsAtCheckpointsAndAKillEndsThem() throws Exception {
    String[] endless =
        sweep(
            "--vary=geometry.thickness=100,200",
            "--set=time.end=1e5 days",
            "--at-once=1",
            "--ranks=1");
    Running first = calve.start(endless);
    awaitLeg(first, 1);
    first.process().destroy();
    assertThat(first.finish().exits(75).out()).contains("Stopped by a signal");
    assertThat(statuses()).containsExactly("interrupted", "waiting");

    Running second = calve.start(endless);
    awaitLeg(second, 2);
    List<ProcessHandle> all = second.process().descendants().toList();
    second.process().destroyForcibly();
    // An orphan that nothing reaps stays listed, but has no command.
    while (all.stream().anyMatch(one -> one.isAlive() && one.info().command().isPresent())) {
      Thread.sleep(50);
    }
    assertThat(summary(100).status()).isEqualTo("running");
  }

  @Test
  void refusesWhatItCannotDo() {
    String vary = "--vary=geometry.thickness=100,200";
    assertThat(calve.run(sweep(vary, "--index=2", "--ranks=1")).exits(2).err()).contains("0 to 1");
    assertThat(calve.run(sweep(vary, "--resume")).exits(2).err()).contains("none of these runs");
    assertThat(calve.with(Map.of("SLURM_STEP_NUM_TASKS", "4")).run(sweep(vary)).exits(2).err())
        .contains("without srun");
    assertThat(folder.resolve("results")).doesNotExist();
  }

  @Test
  void onlySpareCoresBecomeRanks() {
    OptionalInt unset = OptionalInt.empty();
    assertThat(CoreShare.of(8, 20, unset, unset)).isEqualTo(new CoreShare(8, 1));
    assertThat(CoreShare.of(8, 3, unset, unset)).isEqualTo(new CoreShare(3, 2));
    assertThat(CoreShare.of(8, 20, OptionalInt.of(3), unset)).isEqualTo(new CoreShare(2, 3));
    assertThat(CoreShare.of(8, 20, OptionalInt.of(16), unset)).isEqualTo(new CoreShare(1, 16));
    assertThat(CoreShare.of(8, 20, unset, OptionalInt.of(2))).isEqualTo(new CoreShare(2, 4));
  }

  private static String[] sweep(String... options) {
    List<String> words = new ArrayList<>(List.of("sweep", "slab.toml"));
    words.addAll(List.of(options));
    return words.toArray(String[]::new);
  }

  private void awaitLeg(Running sweep, int leg) throws IOException, InterruptedException {
    while (sweep.process().isAlive()
        && Summary.read(summaryFile(100)).filter(run -> run.legs().size() == leg).isEmpty()) {
      Thread.sleep(50);
    }
  }

  private List<String> statuses() throws IOException {
    List<String> rows = Files.readAllLines(folder.resolve("results/slab-sweep/sweep.csv"));
    int column = List.of(rows.get(0).split(",", -1)).indexOf("status");
    return rows.stream().skip(1).map(row -> row.split(",", -1)[column]).toList();
  }

  private Summary summary(int thickness) throws IOException {
    return Summary.read(summaryFile(thickness)).orElseThrow();
  }

  private Path summaryFile(int thickness) {
    return folder.resolve(
        "results/slab-sweep/runs/geometry.thickness=" + thickness + "/summary.json");
  }
}
