package calve.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import calve.diagnostics.Calving;
import calve.diagnostics.Extras;
import calve.failure.BadInput;
import calve.output.Opening.Mode;
import calve.output.ScriptedRun.Shape;
import calve.parallel.Ranks;
import calve.simulation.Status;
import calve.storage.ResultFiles;
import calve.storage.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How a run takes over a folder, whatever it finds there. */
class ResultsTest {
  @TempDir Path parent;

  private ResultFiles files() {
    return new ResultFiles(parent.resolve("my results"));
  }

  private List<String> leg(Mode mode, int passes) {
    return ScriptedRun.leg(
        files().folder(), Opening.of(mode), Shape.TWO_CELLS, passes, Ranks.world());
  }

  private Results open(Mode mode) {
    return Results.open(files().folder(), Opening.of(mode), Ranks.world());
  }

  private void assertRefused(Mode mode, String words) {
    assertThatThrownBy(() -> open(mode)).isInstanceOf(BadInput.class).hasMessageContaining(words);
  }

  @Test
  void anEarlierRunIsReplacedOnlyWhenAsked() throws IOException {
    leg(Mode.NEW, 6);
    Path notes = Files.writeString(files().folder().resolve("notes.txt"), "mine");
    assertRefused(Mode.NEW, "--overwrite");
    leg(Mode.OVERWRITE, 2);
    assertThat(files().series().read().column("step")).containsExactly(0);
    assertThat(files().fields().files()).hasSize(1);
    assertThat(notes).hasContent("mine");
  }

  @Test
  void aUsersOwnJobFileIsNeverReplaced() throws IOException {
    Files.createDirectories(files().folder());
    Files.writeString(files().job(), "mine");
    assertRefused(Mode.OVERWRITE, "was not written by a Calve run");
    assertThat(files().job()).hasContent("mine");
  }

  @Test
  void resumingNothingIsRefusedAndLeavesNoFolder() {
    assertRefused(Mode.RESUME, "no checkpoint to resume");
    assertThat(files().folder()).doesNotExist();
  }

  @Test
  void twoRunsCannotShareAFolder() {
    try (Results first = open(Mode.NEW)) {
      assertThat(first.warnings()).isEmpty();
      assertRefused(Mode.OVERWRITE, "another run is writing");
    }
    assertThat(files().lock()).exists();
    assertThat(leg(Mode.NEW, 2)).isEmpty();
  }

  @Test
  void aDamagedCheckpointIsNamedAndPassedOver() throws IOException {
    leg(Mode.NEW, 6);
    List<Path> kept = files().checkpoints().written();
    Files.write(kept.get(2), new byte[100]);
    Files.write(kept.get(1), new byte[1], StandardOpenOption.APPEND);
    Files.writeString(files().series().path(), "3,30,1", StandardOpenOption.APPEND);
    List<String> warnings = leg(Mode.RESUME, 99);
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("passed over"));
    assertThat(warnings.get(0)).contains(kept.get(2).toString());
    assertThat(files().series().read().column("step")).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8);
  }

  @Test
  void aQueueScriptDoesNotStartAfreshOverLostCheckpoints() throws IOException {
    leg(Mode.RESUME_OR_START, 4);
    for (Path checkpoint : files().checkpoints().written()) {
      Files.delete(checkpoint);
    }
    assertRefused(Mode.RESUME_OR_START, "no whole checkpoint is left");
  }

  @Test
  void aRunThatHasEndedSaysSoAndKeepsItsBergs() throws IOException {
    leg(Mode.NEW, 99);
    String job = Files.readString(files().job());
    Files.delete(files().summary());
    try (Results results = open(Mode.RESUME);
        ScriptedRun run = ScriptedRun.resume(results.startingPoint().orElseThrow().snapshot())) {
      assertThat(results.endedAs((job + "# changed")::equals)).isEmpty();
      assertThat(results.endedAs(job::equals)).hasValue(Status.CALVED);
      Extras extras = Extras.NONE.with("width", 400).with("centroid", 800, 200, -80);
      assertThat(run.calvings()).containsExactly(new Calving(80, 8e4, 400, extras));
    }
    assertThat(Summary.read(files().summary()).orElseThrow().status()).isEqualTo("calved");
  }

  @Test
  void aBranchGoesOnFromAnotherRunAndLeavesItAlone() throws IOException {
    leg(Mode.NEW, 6);
    String series = Files.readString(files().series().path());
    Path from = files().checkpoints().written().get(2);
    ResultFiles branch = new ResultFiles(parent.resolve("branch"));
    Opening opening = new Opening(Mode.OVERWRITE, Optional.of(from));
    ScriptedRun.leg(branch.folder(), opening, Shape.TWO_CELLS, 4, Ranks.world());
    assertThat(branch.series().read().column("day")).containsExactly(30, 40);
    assertThat(Summary.read(branch.summary()).orElseThrow().branchedFrom()).isEqualTo("" + from);
    assertThat(Files.readString(files().series().path())).isEqualTo(series);
    assertThatThrownBy(() -> Results.open(files().folder(), opening, Ranks.world()))
        .hasMessageContaining("belongs to the run that this one would replace");
  }
}
