package calve.cli;

import calve.failure.BadInput;
import calve.failure.SolverFailure;
import calve.job.Job;
import calve.job.JobFile;
import calve.output.Opening;
import calve.parallel.Collectively;
import calve.parallel.Ranks;
import calve.study.Sweep;
import calve.study.SweepCases;
import calve.study.SweepRun;
import calve.text.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "sweep",
    customSynopsis =
        "calve sweep JOB.toml (--vary TABLE.KEY=A,B,C | --cases FILE.csv) [OPTIONS] [-- PETSc"
            + " options]",
    description = {
      "Run a job over lists of values, and fit calving laws to the results.",
      "The same command again goes on where it stopped. The folder defaults to"
          + " results/<job name>-sweep. --ranks is for each run; by default the runs share this"
          + " node's cores."
    })
final class SweepCommand implements Subcommand {
  @Spec CommandSpec command;
  @Mixin JobOptions job;
  @Mixin RankOptions ranks;
  @Mixin RunOptions options;

  @Option(
      names = "--vary",
      paramLabel = "TABLE.KEY=A,B,C",
      description = "The values of a key; 1..20 is a range. Repeat it for all combinations.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--cases",
      paramLabel = "FILE.csv",
      description = "A table with a column for each key and a row for each run.")
  @Nullable Path cases;

  @Option(
      names = "--index",
      paramLabel = "I",
      description = "Do only this run, counting from 0. For a queue's job arrays.")
  @Nullable Integer index;

  @Option(
      names = "--at-once",
      paramLabel = "N",
      description = "The number of runs at a time. Default: as many as the cores allow.")
  @Nullable Integer atOnce;

  @Option(
      names = "--against",
      paramLabel = "TABLE.KEY",
      description = "The key to fit against. Default: the thickness, or the first with numbers.")
  @Nullable String against;

  @Option(names = "--list", description = "List the runs and how they stand, and start none.")
  boolean list;

  @Override
  public int run() {
    if (atOnce != null && atOnce < 1) {
      throw new BadInput("--at-once is " + atOnce + ". Give 1 or more.");
    }
    try (Log log = Log.standard()) {
      if (list) {
        chosen(plan()).forEach(run -> log.say(run.describe("")));
        return Exit.FINISHED;
      }
      return index == null ? runAll(plan(), log, true) : runOne(log);
    }
  }

  /** This process only watches: each run is a {@code calve run} with ranks of its own. */
  int runAll(Sweep sweep, Log log, boolean tellsLaws) {
    OptionalInt ranksEach = ranks.asked();
    StopRequest stop = StopRequest.listen(options.walltime());
    List<SweepRun> pending = pending(sweep);
    sweep.claimFolder();
    CoreShare share =
        CoreShare.of(
            Integer.getInteger("calve.cores", 1),
            pending.size(),
            ranksEach,
            atOnce == null ? OptionalInt.empty() : OptionalInt.of(atOnce));
    log.say(
        "%s, %s to do%s."
            .formatted(
                Format.count(sweep.runs().size(), "run"),
                pending.size(),
                pending.isEmpty() ? "" : ": " + share.describe()));
    List<String> petsc = ((Calve) command.root().userObject()).petscOptions();
    SweepQueue queue =
        new SweepQueue(sweep, share, run -> RunProcess.start(arguments(run), petsc, share), log);
    int code = queue.run(pending, stop);
    if (tellsLaws) {
      report(sweep, queue.errors(), log);
    } else {
      sweep.report(queue.errors());
    }
    if (code == Exit.RESUME_ME) {
      log.say(
          "Stopped%s. The same command%s goes on from here."
              .formatted(stop.reason(), options.overwrite ? " without --overwrite" : ""));
    }
    return code;
  }

  /** The ranks that the launcher or the queue has started do the run themselves. */
  private int runOne(Log log) {
    Ranks world = ranks.start();
    Runner runner = new Runner(world, StopRequest.listen(options.walltime()), options.maxSteps());
    List<Sweep> planned = new ArrayList<>();
    List<Job> pending = new ArrayList<>();
    Collectively.onAll(
        world,
        "cannot read " + job.file,
        () -> {
          planned.add(plan());
          pending(planned.get(0)).forEach(run -> pending.add(JobFile.read(job.file, changes(run))));
        });
    Sweep sweep = planned.get(0);
    SweepRun run = chosen(sweep).get(0);
    String context = "cannot write to " + sweep.folder();
    Collectively.onRoot(world, context, sweep::claimFolder);
    Opening opening =
        new Opening(
            options.overwrite ? Opening.Mode.OVERWRITE : Opening.Mode.RESUME_OR_START,
            options.opening().from());
    int code = Exit.FINISHED;
    try (Log own = Log.standard()) {
      if (world.min((long) pending.size()) > 0) {
        code = Exit.of(runner.run(pending.get(0), run.folder(), opening, own));
      }
    } catch (BadInput | SolverFailure failure) {
      Map<Integer, String> error = Map.of(run.index(), String.valueOf(failure.getMessage()));
      Collectively.onRoot(world, context, () -> sweep.report(error));
      throw failure;
    }
    log.say(run.describe(""));
    Collectively.onRoot(world, context, () -> report(sweep, Map.of(), log));
    return code;
  }

  private static void report(Sweep sweep, Map<Integer, String> errors, Log log) {
    sweep.report(errors).forEach(log::say);
    log.say(sweep.whereResultsAre());
  }

  private Sweep plan() {
    return new Sweep(
        job.file,
        job.overrides,
        SweepCases.of(Optional.ofNullable(cases), varied, job.overrides),
        Optional.ofNullable(options.out),
        Optional.ofNullable(against));
  }

  private List<SweepRun> chosen(Sweep sweep) {
    List<SweepRun> runs = sweep.runs();
    if (index != null && (index < 0 || index >= runs.size())) {
      throw new BadInput(
          "--index is %s, but the sweep's runs are numbered from 0 to %s. --list shows them."
              .formatted(index, runs.size() - 1));
    }
    return index == null ? runs : List.of(runs.get(index));
  }

  /** Refuses whatever can be refused before the first run starts. */
  private List<SweepRun> pending(Sweep sweep) {
    List<SweepRun> runs = chosen(sweep);
    Opening.Mode mode = options.opening().mode();
    options.maxSteps();
    if (mode == Opening.Mode.OVERWRITE) {
      return runs;
    }
    runs.forEach(SweepRun::requireSameJob);
    if (mode == Opening.Mode.RESUME && runs.stream().noneMatch(SweepRun::hasBegun)) {
      throw new BadInput(
          sweep.folder()
              + " holds none of these runs to resume. Leave --resume out to start them.");
    }
    return runs.stream().filter(run -> !run.isDone()).toList();
  }

  private List<String> changes(SweepRun run) {
    return Stream.concat(job.overrides.stream(), run.changes().overrides().stream()).toList();
  }

  /** Those of {@code calve run}, but for its ranks and its wall time. */
  private List<String> arguments(SweepRun run) {
    List<String> words = new ArrayList<>(List.of(job.file.toString(), "--out=" + run.folder()));
    changes(run).forEach(change -> words.add("--set=" + change));
    words.add(options.overwrite ? "--overwrite" : "--resume-or-start");
    options.opening().from().ifPresent(file -> words.add("--from=" + file));
    options.maxSteps().ifPresent(steps -> words.add("--max-steps=" + steps));
    return words;
  }
}
