package calve.study;

import calve.failure.BadInput;
import calve.job.Job;
import calve.job.JobChanges;
import calve.parallel.Collectively;
import calve.storage.ResultFiles;
import calve.storage.Summary;
import calve.text.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One run of a sweep, and its folder. */
public final class SweepRun {
  /** Keys that start so may change between calls: what a run has found so far still stands. */
  private static final List<String> HARMLESS =
      List.of(
          "time.end",
          "time.stop_at_calving",
          "output.",
          "checkpoint.",
          "solver.max_",
          "solver.method",
          "mesh.max_cells",
          "geometry.file");

  private final int index;
  private final SweepCase changes;
  private final Setup setup;
  private final ResultFiles files;

  /**
   * The job that was in the folder when the sweep was planned, and how it differs from this one.
   */
  private final Optional<String> earlierJob;

  private final Optional<String> conflict;

  SweepRun(int index, SweepCase changes, Job job, Path folder) {
    this.index = index;
    this.changes = changes;
    setup = Setup.of(job);
    files = new ResultFiles(folder);
    earlierJob = storedJob();
    conflict = earlierJob.filter(text -> !text.equals(job.text())).flatMap(t -> conflict(t, job));
  }

  /** Its place in the sweep, counting from 0. */
  public int index() {
    return index;
  }

  public SweepCase changes() {
    return changes;
  }

  public Path folder() {
    return files.folder();
  }

  /** Refuses to go on with results of another job, which would spoil a law unseen. */
  public void requireSameJob() {
    if (conflict.isPresent()) {
      throw new BadInput(
          "%s holds a run of another job: %s. Start again with --overwrite, or with another --out."
              .formatted(folder(), conflict.get()));
    }
  }

  /** Whether the folder holds all that the job asks for. */
  public boolean isDone() {
    SweepOutcome outcome = outcome("");
    double end = setup.time().end() / Units.DAY;
    return outcome.hasEnded()
        && (outcome.summary().orElseThrow().day() >= (1 - 1e-9) * end
            || outcome.summary().orElseThrow().endReason() != null
            || (outcome.events() > 0 && setup.time().stopAtCalving()));
  }

  /** Whether the folder holds anything of this run. */
  public boolean hasBegun() {
    return outcome("").summary().isPresent();
  }

  /** The day that it has reached. */
  public double day() {
    return outcome("").summary().map(Summary::day).orElse(0.0);
  }

  /** Its number, its values and how it stands, in a line; with the error that ended it, if any. */
  public String describe(String error) {
    SweepOutcome outcome = outcome(error);
    return "Run %s, %s: %s%s"
        .formatted(
            index, changes.describe(), outcome.describe(), outcome.failure().isEmpty() ? "." : "");
  }

  boolean hasReport() {
    return Files.exists(files.report());
  }

  Setup setup() {
    return setup;
  }

  SweepOutcome outcome(String error) {
    Optional<String> stored = storedJob();
    boolean isOurs =
        stored.equals(Optional.of(setup.text()))
            || (stored.equals(earlierJob) && conflict.isEmpty());
    try {
      return new SweepOutcome(
          this, isOurs ? Summary.read(files.summary()) : Optional.empty(), error);
    } catch (IOException failure) {
      throw unreadable(files.summary(), failure);
    }
  }

  private Optional<String> storedJob() {
    try {
      return Files.exists(files.job())
          ? Optional.of(Files.readString(files.job()))
          : Optional.empty();
    } catch (IOException failure) {
      throw unreadable(files.job(), failure);
    }
  }

  private static BadInput unreadable(Path file, IOException failure) {
    return new BadInput("cannot read " + file + ": " + Collectively.reason(failure) + ".");
  }

  private static Optional<String> conflict(String stored, Job job) {
    return JobChanges.between(stored, job.text()).stream()
        .filter(change -> !change.isMove() && HARMLESS.stream().noneMatch(change.key()::startsWith))
        .max(Comparator.comparing(JobChanges.Change::voidsState))
        .map(JobChanges.Change::toString);
  }
}
