package calve.cli;

import static org.assertj.core.api.Assertions.assertThat;

import calve.job.Job;
import calve.job.JobFile;
import calve.parallel.Ranks;
import calve.setup.Problem;
import calve.simulation.Observer;
import calve.storage.ResultFiles;
import calve.testing.Installation;
import calve.testing.Installation.Outcome;
import calve.testing.Leg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real runs that meet too little memory, a closed output, or a cluster's file system. */
class ClusterTest {
  private static final String SECTION =
      """
      geometry = { kind = "slab", length = 2500, thickness = 500 }
      mesh = { size = 25, layers = 20 }
      time = { end = "0 days" }
      """;

  @TempDir Path folder;

  @Test
  void doctorFindsWhatWouldSpoilARun() throws IOException {
    String library = folder.resolve("lustre.so").toString();
    String source = Path.of("src/test/resources/calve/cli/lustre.c").toAbsolutePath().toString();
    Installation calve = Installation.in(folder);
    calve
        .startProgram(List.of("mpicc", "-shared", "-fPIC", "-o", library, source))
        .finish()
        .exits(0);
    Map<String, String> site =
        Map.of(
            "LD_PRELOAD",
            library,
            "CALVE_STRIPES",
            "4",
            "OMP_NUM_THREADS",
            "2",
            "CALVE_JAVA_OPTIONS",
            "-XX:-UseFMA -Dcalve.nodes=2 -Dcalve.cores=1");
    assertThat(calve.with(site).run("doctor").exits(0).out())
        .contains(
            "cannot claim space",
            "OMP_NUM_THREADS is 2",
            "no FMA",
            "granted 2 nodes, and all 2 ranks are on 1",
            "creates a new file with 4 stripes",
            "self-check passed")
        .doesNotContain("an old file");
  }

  @Test
  void mumpsWithoutMemoryIsNoFailureToConverge() throws IOException {
    Files.writeString(folder.resolve("a.toml"), SECTION);
    Outcome outcome =
        Installation.in(folder)
            .run("run", "a.toml", "--ranks=2", "--", "-mat_mumps_icntl_23", "2", "-memory_view")
            .exits(1);
    assertThat(outcome.err().lines()).singleElement().asString().contains("MUMPS has no memory");
    assertThat(outcome.out()).contains("Summary of Memory Usage");
    assertThat(folder.resolve("results/a/summary.json")).content().contains("MUMPS has no memory");
  }

  @Test
  void aRefinementThatWouldNotFitStopsAtACheckpointThoughNobodyReads() throws IOException {
    Files.writeString(
        folder.resolve("a.toml"),
        SECTION + "fracture = { length_scale = 0.5, strength = 1e5, toughness = 1e5 }");
    Installation calve = Installation.in(folder).with(Map.of("CALVE_HEAP", "100m"));
    String command = "set -o pipefail; \"$0\" run a.toml --ranks=2 --set mesh.size=100 | true";
    Outcome outcome = calve.startProgram(List.of("bash", "-c", command, calve.launcher())).finish();
    assertThat(outcome.exits(3).err())
        .contains("The mesh cannot follow the cracks", "resume with CALVE_HEAP=");
    assertThat(new ResultFiles(folder.resolve("results/a")).checkpoints().written()).hasSize(1);
  }

  @Test
  void theForecastOfASmallJobMatchesItsFiles() throws IOException {
    Job job =
        JobFile.parse(
            SECTION + "fracture = { length_scale = 200, energy_threshold = 1e4 }",
            List.of("geometry.width=1000", "mesh.size=200", "mesh.layers=4", "mesh.adapt=false"));
    Problem.Preview preview = Problem.preview(job, Ranks.world());
    preview.problem().mesh().close();
    Leg.run(job, folder, 1, new Observer() {}, run -> false);
    ResultFiles files = new ResultFiles(folder);
    assertThat(
            preview.sizing().checkpointBytes()
                / (double) Files.size(files.checkpoints().written().get(0)))
        .isBetween(0.7, 1.3);
    assertThat(preview.sizing().fieldBytes() / (double) Files.size(files.fields().files().get(0)))
        .isBetween(0.7, 1.3);
    assertThat(
            new Forecast(preview.sizing(), 8)
                .sbatch(Path.of("run.slurm"), List.of("it's $(a).toml")))
        .matches("  sbatch --ntasks=8 --mem-per-cpu=\\d+M --time=1:00:00 run.slurm .*")
        .endsWith("'it'\\''s $(a).toml'");
  }
}
