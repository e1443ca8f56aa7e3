package calve.output;

import calve.failure.BadInput;
import calve.failure.StorageFailure;
import calve.job.NamedFiles;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.simulation.Observer;
import calve.simulation.Status;
import calve.storage.AtomicFiles;
import calve.storage.Checkpoint;
import calve.storage.CheckpointFolder;
import calve.storage.FeatureFile;
import calve.storage.InputFile;
import calve.storage.ResultFiles;
import calve.storage.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run's results folder. Opening locks it and finds where to start, but changes no result, so a
 * job may still be refused; {@link #begin} then makes it ready for writing. Both are collective.
 */
public final class Results implements AutoCloseable {
  private final long openedAt = System.nanoTime();
  private final ResultFiles files;
  private final ResultsFolder folder;
  private final Ranks ranks;
  private final List<String> warnings = new ArrayList<>();
  private List<CheckpointFolder.PassedOver> damaged = List.of();
  private Optional<StartingPoint> start = Optional.empty();
  private @Nullable Recorder recorder;

  /**
   * What the job asks of its output.
   *
   * @param fieldsEverySeconds in model time; without it, fields are written only for the first and
   *     last step and each calving
   * @param checkpointEverySeconds in wall-clock time
   * @param crs the definition of the coordinate system of the job's map
   * @param warnings all that this leg has warned of so far
   */
  public record Settings(
      String jobText,
      OptionalDouble fieldsEverySeconds,
      double checkpointEverySeconds,
      int checkpointsKept,
      Optional<String> crs,
      Supplier<List<Summary.Warning>> warnings) {
    /** For ice on no map, and without warnings. */
    public Settings(
        String jobText,
        OptionalDouble fieldsEverySeconds,
        double checkpointEverySeconds,
        int checkpointsKept) {
      this(
          jobText,
          fieldsEverySeconds,
          checkpointEverySeconds,
          checkpointsKept,
          Optional.empty(),
          List::of);
    }
  }

  private Results(Path path, Ranks ranks) {
    this.files = new ResultFiles(path);
    this.folder = new ResultsFolder(files);
    this.ranks = ranks;
  }

  /** Throws {@link BadInput} on every rank if the folder cannot be used as asked. */
  public static Results open(Path path, Opening opening, Ranks ranks) {
    Results results = new Results(path, ranks);
    try {
      results.lock(opening);
      results.findStart(opening);
      return results;
    } catch (RuntimeException refusal) {
      results.close();
      throw refusal;
    }
  }

  /** What the user should hear of, such as a damaged checkpoint that was passed over. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Empty for a run that starts afresh. */
  public Optional<StartingPoint> startingPoint() {
    return start;
  }

  /** The log is the caller's to write, after {@link #begin}. */
  public Path logFile() {
    return files.log();
  }

  /**
   * Collective: how this very job ended in this folder, if it has nothing left to do. Its results
   * stay as they are, unless a kill left them out of step with its last checkpoint.
   */
  public Optional<Status> endedAs(Predicate<String> isThisJob) {
    Optional<StartingPoint> same = resumed().filter(point -> isThisJob.test(point.jobText()));
    if (same.isEmpty()) {
      return Optional.empty();
    }
    StartingPoint point = same.get();
    Optional<Status> ended =
        Stream.of(Status.FINISHED, Status.CALVED)
            .filter(status -> SummaryBuilder.word(status).equals(point.summary().status()))
            .findFirst();
    if (ended.isPresent()) {
      onRoot(() -> restoreEnd(point));
    }
    return ended;
  }

  /** Clears the folder, or takes it back to the starting point, and returns its observers. */
  public List<Observer> begin(Settings settings) {
    return begin(settings, line -> {});
  }

  /** The same, with a line for the log about each checkpoint. */
  public List<Observer> begin(Settings settings, Consumer<String> log) {
    FieldOutput fields = new FieldOutput(files, settings.fieldsEverySeconds(), ranks);
    onRoot(() -> prepare(settings.jobText(), fields));
    SummaryBuilder totals = new SummaryBuilder(settings, ranks, openedAt, start, earlierLegs());
    Recorder begun =
        new Recorder(files, settings, inputs(settings.jobText()), totals, fields, log, ranks);
    recorder = begun;
    return List.of(begun);
  }

  /** Gives the summary the reason for which the run is about to end. Not collective. */
  public void failedFor(String reason) {
    if (recorder != null) {
      recorder.failedFor(reason);
    }
  }

  /** Not collective, so that a rank that fails alone can pass through it. */
  @Override
  public void close() {
    if (recorder != null) {
      recorder.abandonUnlessEnded();
    }
    folder.unlock();
  }

  private void lock(Opening opening) {
    if (opening.mode() == Opening.Mode.RESUME && opening.from().isPresent()) {
      throw new BadInput("--from starts a new run, and --resume continues one. Give one of them.");
    }
    if (opening.mode() == Opening.Mode.RESUME && !ask(() -> Files.isDirectory(files.folder()))) {
      throw nothingToResume();
    }
    Collectively.askRoot(ranks, context(), folder::lock).lines().forEach(warnings::add);
  }

  private void findStart(Opening opening) {
    Opening.Mode mode = opening.mode();
    if (mode == Opening.Mode.RESUME
        || (mode == Opening.Mode.RESUME_OR_START && ask(folder::everHadCheckpoint))) {
      start = Optional.of(new StartingPoint(newestWhole(), false));
    } else {
      onRoot(() -> folder.requireFreeToStart(mode != Opening.Mode.NEW));
      start = opening.from().map(file -> new StartingPoint(branchPoint(file), true));
    }
  }

  private Checkpoint newestWhole() {
    CheckpointFolder.Search search = files.checkpoints().newestWhole(ranks);
    damaged = search.passedOver();
    List<String> reasons = damaged.stream().map(passed -> passed.reason() + ".").toList();
    if (search.found().isPresent()) {
      reasons.forEach(reason -> warnings.add(reason + " It was passed over."));
      return search.found().get();
    }
    if (!ask(folder::everHadCheckpoint)) {
      throw nothingToResume();
    }
    throw new BadInput(
        "no whole checkpoint is left in %s. Restore one from a copy, or start again with"
                .formatted(files.checkpoints().path())
            + " --overwrite."
            + String.join("", reasons.stream().map(reason -> "\n  " + reason).toList()));
  }

  private Checkpoint branchPoint(Path file) {
    if (!ask(() -> Files.isRegularFile(file))) {
      throw new BadInput(
          "--from: %s is no file. Name one in the checkpoints folder of a run.".formatted(file));
    }
    if (ask(() -> folder.holdsCheckpoint(file))) {
      throw new BadInput(
          "--from: %s belongs to the run that this one would replace.".formatted(file)
              + " Choose another folder with --out.");
    }
    try {
      return Checkpoint.open(file, ranks);
    } catch (StorageFailure damage) {
      throw new BadInput("--from: " + damage.getMessage() + ". Name another checkpoint.");
    }
  }

  private Optional<StartingPoint> resumed() {
    return start.filter(point -> !point.isBranch());
  }

  private void prepare(String jobText, FieldOutput fields) throws IOException {
    folder.mark();
    // What a kill left unfinished may be all that fills the disk.
    folder.removeUnfinished();
    for (CheckpointFolder.PassedOver passed : damaged) {
      files.checkpoints().setAside(passed.file());
    }
    Optional<StartingPoint> resumed = resumed();
    if (resumed.isPresent()) {
      int step = resumed.get().clock().accepted();
      // The index goes first, so that it never names a file that is gone.
      fields.reindex(step, warnings::add);
      folder.rewind(step, warnings::add);
    } else {
      folder.clear();
    }
    AtomicFiles.write(files.job(), jobText);
    files.features().stream()
        .filter(FeatureFile::isForeign)
        .forEach(
            own ->
                warnings.add(
                    own.path()
                        + " was not written by Calve, so it is kept and this run writes none."
                        + " Rename it."));
  }

  private void restoreEnd(StartingPoint point) throws IOException {
    Summary stored = point.summary();
    boolean inStep =
        folder
            .summary()
            .filter(found -> found.status().equals(stored.status()))
            .filter(found -> found.steps() == stored.steps())
            .isPresent();
    if (!inStep) {
      prepare(point.jobText(), new FieldOutput(files, OptionalDouble.empty(), ranks));
      AtomicFiles.write(files.summary(), stored.toJson());
    }
  }

  /** On rank 0, whose list goes into checkpoints. */
  private List<InputFile> inputs(String jobText) {
    List<InputFile> earlier = start.map(StartingPoint::inputs).orElse(List.of());
    List<InputFile> inputs = new ArrayList<>();
    Collectively.onRoot(
        ranks,
        "cannot read a file of the job",
        () -> {
          for (Path file :
              NamedFiles.in(jobText).stream().distinct().filter(Files::isRegularFile).toList()) {
            inputs.add(InputFile.of(file, earlier));
          }
        });
    inputs.stream()
        .filter(file -> file.differsFrom(earlier))
        .forEach(
            file ->
                warnings.add(
                    file.path()
                        + " has changed since the checkpoint was written. The run goes on with what"
                        + " it holds now."));
    return inputs;
  }

  /** The summary on the disk also knows of time spent after the checkpoint, by a killed leg. */
  private List<Summary.Leg> earlierLegs() {
    List<Summary.Leg> legs = new ArrayList<>();
    resumed().ifPresent(point -> legs.addAll(point.summary().legs()));
    onRoot(
        () -> {
          List<Summary.Leg> onDisk = folder.summary().map(Summary::legs).orElse(List.of());
          if (onDisk.size() >= legs.size()) {
            legs.clear();
            legs.addAll(onDisk);
          }
        });
    return legs;
  }

  private BadInput nothingToResume() {
    return new BadInput(
        "there is no checkpoint to resume in %s. Check --out, or use --resume-or-start."
            .formatted(files.folder()));
  }

  private interface Condition {
    boolean holds() throws IOException;
  }

  private boolean ask(Condition condition) {
    return Boolean.parseBoolean(
        Collectively.askRoot(ranks, context(), () -> Boolean.toString(condition.holds())));
  }

  private void onRoot(Collectively.Work work) {
    Collectively.onRoot(ranks, context(), work);
  }

  private String context() {
    return "cannot write to " + files.folder();
  }
}
