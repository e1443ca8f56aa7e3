package calve.report;

import calve.diagnostics.StepReport;
import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.parallel.Ranks;
import calve.simulation.Observer;
import calve.simulation.RunView;
import calve.simulation.Status;
import calve.storage.ResultFiles;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Has rank 0 write a run's report now and then, and at its end. It comes after the observers that
 * store the results. A report that cannot be written is a warning, and never ends a run.
 */
public final class ReportWriter implements Observer {
  private static final long LEAST_WAIT_NANOS = 30_000_000_000L;

  /** The other ranks wait for the report, so it may take a hundredth of the time at most. */
  private static final int WORK_FOR_EACH_REPORT = 100;

  private final Path folder;
  private final Ranks ranks;
  private final Consumer<String> warnings;
  private long dueAt = System.nanoTime() + LEAST_WAIT_NANOS;

  public ReportWriter(Path folder, Ranks ranks, Consumer<String> warnings) {
    this.folder = folder;
    this.ranks = ranks;
    this.warnings = warnings;
  }

  /** For a run that has ended, but was killed before its last report. */
  public static void writeIfStale(Path folder, Ranks ranks, Consumer<String> warnings) {
    ResultFiles files = new ResultFiles(folder);
    if (files.report().toFile().lastModified() < files.summary().toFile().lastModified()) {
      new ReportWriter(folder, ranks, warnings).write();
    }
  }

  @Override
  public void stepDone(RunView run, StepReport step) {
    if (!step.last() && System.nanoTime() - dueAt >= 0) {
      write();
    }
  }

  @Override
  public void ended(RunView run, Status status) {
    write();
  }

  private void write() {
    long start = System.nanoTime();
    try {
      if (ranks.isRoot()) {
        Report.write(folder);
      }
    } catch (BadInput | StorageFailure failure) {
      warnings.accept("There is no new report: " + failure.getMessage());
    }
    long now = System.nanoTime();
    dueAt = now + Math.max(LEAST_WAIT_NANOS, WORK_FOR_EACH_REPORT * (now - start));
  }
}
