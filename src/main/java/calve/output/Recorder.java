package calve.output;

import calve.diagnostics.Clock;
import calve.diagnostics.StepReport;
import calve.failure.StorageFailure;
import calve.mesh.MeshTables;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Snapshot;
import calve.simulation.Status;
import calve.storage.AtomicFiles;
import calve.storage.Checkpoint;
import calve.storage.CheckpointFolder;
import calve.storage.InputFile;
import calve.storage.ResultFiles;
import calve.storage.RunRecord;
import calve.storage.SeriesFile;
import calve.storage.Summary;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run's results as it goes. The order is what makes a kill harmless: a step's series row
 * and fields are on the disk before any checkpoint that counts the step, and whatever lies beyond a
 * checkpoint is removed on resuming from it.
 */
final class Recorder implements Observer {
  private final ResultFiles files;
  private final Results.Settings settings;
  private final List<InputFile> inputs;
  private final SummaryBuilder totals;
  private final FieldOutput fields;
  private final Consumer<String> log;
  private final Ranks ranks;
  private long lastCheckpointAt = System.nanoTime();
  private String cause = "the run ended on an unexpected error";

  /** What to leave behind if the run ends on an exception; null once it has ended properly. */
  private @Nullable Summary lastWhileRunning;

  Recorder(
      ResultFiles files,
      Results.Settings settings,
      List<InputFile> inputs,
      SummaryBuilder totals,
      FieldOutput fields,
      Consumer<String> log,
      Ranks ranks) {
    this.files = files;
    this.settings = settings;
    this.inputs = inputs;
    this.totals = totals;
    this.fields = fields;
    this.log = log;
    this.ranks = ranks;
  }

  @Override
  public void started(RunView run) {
    writeSummary(run, Status.RUNNING);
  }

  @Override
  public void passDone(RunView run) {
    if (checkpointIsDue()) {
      notingFailure(() -> writeCheckpoint(run, Status.RUNNING));
      writeSummary(run, Status.RUNNING);
    }
  }

  @Override
  public void stepDone(RunView run, StepReport step) {
    totals.add(step);
    List<SeriesFile.Cell> row = SeriesRow.of(run, step);
    SeriesFile series = files.series();
    notingFailure(
        () -> {
          Collectively.onRoot(ranks, "cannot write " + series.path(), () -> series.append(row));
          Collectively.onRoot(
              ranks,
              "cannot write the bergs and rifts to " + files.folder(),
              () -> Catalogue.append(files, step, run.calvings().size(), settings.crs()));
          if (fields.stepDone(run, step)) {
            Catalogue.appendLines(files, run, step, settings.crs());
          }
          // The last step's checkpoint must say how the run ended, or a resume would go past it.
          if (!step.last() && checkpointIsDue()) {
            writeCheckpoint(run, Status.RUNNING);
          }
        });
    writeSummary(run, Status.RUNNING);
  }

  @Override
  public void ended(RunView run, Status status) {
    notingFailure(() -> writeCheckpoint(run, status));
    writeSummary(run, status);
    lastWhileRunning = null;
  }

  void failedFor(String reason) {
    cause = reason;
  }

  /** Keeps the summary from saying "running" after an exception, as far as the disk allows. */
  void abandonUnlessEnded() {
    if (lastWhileRunning != null && ranks.isRoot()) {
      try {
        Summary failed = lastWhileRunning.endedAs(SummaryBuilder.word(Status.FAILED), cause);
        AtomicFiles.write(files.summary(), failed.toJson());
      } catch (IOException stillFailing) {
        // The exception that ended the run is the one to report.
      }
    }
  }

  /** The ranks' clocks differ, so rank 0's decides. */
  private boolean checkpointIsDue() {
    double waited = 1e-9 * (System.nanoTime() - lastCheckpointAt);
    return ranks.any(ranks.isRoot() && waited >= settings.checkpointEverySeconds());
  }

  private void writeCheckpoint(RunView run, Status status) {
    long start = System.nanoTime();
    CheckpointFolder folder = files.checkpoints();
    for (SeriesFile table : files.tables()) {
      Collectively.onRoot(ranks, "cannot write " + table.path(), table::sync);
    }
    String name = folder.nextName(ranks);
    Snapshot state = run.snapshot();
    Clock clock = state.clock();
    totals.measureMemory();
    RunRecord record =
        new RunRecord(
            settings.jobText(),
            new RunRecord.Moment(
                clock.accepted(), clock.time(), clock.stepLength(), clock.passes()),
            Stored.bergs(state.calvings()),
            Stored.numbers(state.extras()),
            inputs,
            totals.summary(run, status, Optional.of(name)));
    MeshTables tables = MeshTables.of(state.mesh(), state.fields());
    Checkpoint.write(folder.path().resolve(name), record, tables, ranks);
    totals.checkpointWritten(name);
    Collectively.onRoot(
        ranks,
        "cannot remove old checkpoints from " + folder.path(),
        () -> folder.keepNewest(Math.max(1, settings.checkpointsKept())));
    lastCheckpointAt = System.nanoTime();
    log.accept(
        String.format(Locale.ROOT, "%s took %.3f s.", name, 1e-9 * (lastCheckpointAt - start)));
  }

  private void writeSummary(RunView run, Status status) {
    totals.measureMemory();
    Summary summary = totals.summary(run, status, Optional.empty());
    lastWhileRunning = summary;
    notingFailure(
        () ->
            Collectively.onRoot(
                ranks,
                "cannot write " + files.summary(),
                () -> AtomicFiles.write(files.summary(), summary.toJson())));
  }

  private void notingFailure(Runnable writing) {
    try {
      writing.run();
    } catch (StorageFailure failure) {
      cause =
          failure.getMessage()
              + ". What was written before is safe: once this is cured, go on with"
              + " --resume-or-start.";
      throw new StorageFailure(cause);
    }
  }
}
