package calve.output;

import static org.assertj.core.api.Assertions.assertThat;

import calve.job.JobChanges;
import calve.parallel.Ranks;
import calve.param.TomlText;
import calve.storage.ResultFiles;
import calve.storage.SeriesFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a user does to a run's files, and to the files that it reads, between two legs. */
class EditedFilesTest {
  @TempDir Path folder;

  @Test
  void aResavedSeriesLosesNothing() throws IOException {
    Path run = folder.resolve("run");
    assertThat(leg(run, "", 7)).isEmpty();
    SeriesFile series = new ResultFiles(run).series();
    double[] energies = series.read().column("fracture_energy");
    String resaved =
        "\ufeff"
            + Files.readString(series.path())
                .replace(',', ';')
                .replace('.', ',')
                .replace("\n", "\r\n")
                .strip();
    Files.writeString(series.path(), resaved);
    assertThat(leg(run, "", 3)).singleElement().asString().contains("series-edited-1.csv");
    assertThat(series.read().column("step")).containsExactly(0, 1, 2, 3, 4);
    assertThat(series.read().column("fracture_energy")).startsWith(energies);
    assertThat(run.resolve("series-edited-1.csv")).hasContent(resaved);

    Files.writeString(series.path(), "my own table\n");
    assertThat(leg(run, "", 2)).singleElement().asString().contains("series-edited-2.csv");
    assertThat(run.resolve("series-edited-2.csv")).hasContent("my own table");
  }

  @Test
  void anEditedMapIsToldOnceAndATouchedOneNever() throws IOException {
    Path map = Files.writeString(folder.resolve("speed \"x\".asc"), "1 2");
    String job = "velocity = { file = " + TomlText.string(map.toString()) + " }\n";
    Path run = folder.resolve("run");
    leg(run, job, 2);
    Files.setLastModifiedTime(map, FileTime.fromMillis(0));
    assertThat(leg(run, job, 2)).isEmpty();
    Files.writeString(map, "1 3");
    assertThat(leg(run, job, 2)).singleElement().asString().startsWith(map + " has changed");
    assertThat(leg(run, job, 2)).isEmpty();
  }

  @Test
  void aFileThatHasMovedIsNoOtherJob() throws IOException {
    Path old = Files.createDirectory(folder.resolve("old")).resolve("bed.csv");
    Path moved = Files.writeString(folder.resolve("bed.csv"), "0 -100");
    Function<Path, String> job = bed -> "[geometry]\nbed = " + TomlText.string(bed.toString());
    assertThat(JobChanges.between(job.apply(old), job.apply(moved)))
        .singleElement()
        .matches(JobChanges.Change::isMove);
    Files.writeString(old, "0 -200");
    assertThat(JobChanges.between(job.apply(old), job.apply(moved)))
        .singleElement()
        .matches(change -> !change.isMove());
  }

  /** Returns its warnings. */
  private static List<String> leg(Path path, String job, int passes) {
    Ranks ranks = Ranks.world();
    try (Results results = Results.open(path, Opening.of(Opening.Mode.RESUME_OR_START), ranks);
        ScriptedRun run =
            results
                .startingPoint()
                .map(point -> ScriptedRun.resume(point.snapshot()))
                .orElseGet(() -> ScriptedRun.start(ScriptedRun.Shape.TWO_CELLS, ranks))) {
      run.run(results.begin(ScriptedRun.settings(job)), passes);
      return results.warnings();
    }
  }
}
