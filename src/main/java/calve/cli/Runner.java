package calve.cli;

import calve.failure.MemoryFailure;
import calve.failure.SolverFailure;
import calve.gdal.Crs;
import calve.job.Job;
import calve.job.JobChanges;
import calve.mechanics.operator.Kernels;
import calve.output.Opening;
import calve.output.Results;
import calve.output.StartingPoint;
import calve.parallel.Ranks;
import calve.petsc.PetscException;
import calve.report.ReportWriter;
import calve.setup.Advice;
import calve.setup.MemoryBudget;
import calve.setup.Problem;
import calve.setup.Sizing;
import calve.simulation.Observer;
import calve.simulation.Simulation;
import calve.simulation.Status;
import calve.text.Format;
import calve.text.Units;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Takes a job from its results folder's starting point as far as this call may go. */
final class Runner {
  private final Ranks ranks;
  private final StopRequest stop;
  private final OptionalInt maxSteps;

  Runner(Ranks ranks, StopRequest stop, OptionalInt maxSteps) {
    this.ranks = ranks;
    this.stop = stop;
    this.maxSteps = maxSteps;
  }

  /**
   * Collective. The log is copied to the folder, so each run needs its own.
   *
   * @throws SolverFailure in place of {@link Status#FAILED}, once the last good state is saved
   */
  Status run(Job job, Path folder, Opening opening, Log log) {
    log.record(
        "calve %s, %s".formatted(Calve.version(), Instant.now().truncatedTo(ChronoUnit.SECONDS)));
    try (Results results = Results.open(folder, opening, ranks)) {
      Optional<Status> ended =
          results.endedAs(stored -> JobChanges.between(stored, job.text()).isEmpty());
      if (ended.isPresent()) {
        results.warnings().forEach(log::warn);
        log.say("The run in " + folder + " has ended already; there is nothing to do.");
        ReportWriter.writeIfStale(folder, ranks, log::warn);
        return ended.get();
      }
      try (Simulation simulation = prepare(job, results.startingPoint(), log)) {
        List<Observer> observers = new ArrayList<>();
        observers.add(new Progress(log, job.time().end() / Units.DAY));
        observers.addAll(results.begin(settings(job, log), log::record));
        observers.add(new ReportWriter(folder, ranks, log::warn));
        observers.add(stop);
        log.copyTo(results.logFile());
        results.warnings().forEach(log::warn);
        return conclude(simulation, simulation.run(observers, maxSteps), folder, log);
      } catch (OutOfMemoryError | MemoryFailure | PetscException failure) {
        Exit.lackOfMemory(failure).ifPresent(results::failedFor);
        throw failure;
      }
    } catch (RuntimeException | OutOfMemoryError failure) {
      log.record(
          "calve: " + Exit.lackOfMemory(failure).orElse(String.valueOf(failure.getMessage())));
      throw failure;
    }
  }

  private Simulation prepare(Job job, Optional<StartingPoint> start, Log log) {
    List<JobChanges.Change> changes =
        start.map(point -> JobChanges.allowed(point.jobText(), job)).orElse(List.of());
    List<String> readings = job.geometry().readings();
    job.warnings().stream().filter(readings::contains).forEach(log::warn);
    job.warnings().stream().filter(warning -> !readings.contains(warning)).forEach(log::caution);
    ClusterChecks.ofRanks(ranks).forEach(log::warn);
    Simulation simulation;
    if (start.isPresent()) {
      StartingPoint point = start.get();
      log.say(
          "%s %s, at day %s."
              .formatted(
                  point.isBranch() ? "Branching from" : "Resuming from",
                  point.file(),
                  Format.measure(point.day())));
      changes.forEach(change -> log.say("Changed: " + change + "."));
      simulation = Simulation.resume(job, point.snapshot());
    } else {
      Problem domain = Problem.build(job, ranks);
      Advice.warnings(domain).forEach(log::caution);
      MemoryBudget.warning(domain).ifPresent(log::warn);
      Advice.facts(job).forEach(log::record);
      log.record(new Forecast(Sizing.of(domain), ranks.size()).memory());
      simulation = Simulation.start(domain);
    }
    long cells = simulation.mesh().globalCellCount();
    log.say(
        "%s: %s, on %s."
            .formatted(
                job.name(),
                Words.size(job.dimension(), cells, simulation.unknowns()),
                Format.count(ranks.size(), "rank")));
    if (job.dimension() == 3) {
      Kernels.whyPlain()
          .ifPresentOrElse(
              why -> log.warn("3D runs are slower without vector instructions. " + why),
              () -> log.record("Vectors work on " + Kernels.lanes() + " cells at once."));
    }
    return simulation;
  }

  private static Results.Settings settings(Job job, Log log) {
    return new Results.Settings(
        job.text(),
        OptionalDouble.of(job.output().every()),
        job.checkpoint().every(),
        job.checkpoint().keep(),
        job.crs().map(Crs::definition),
        log::warnings);
  }

  private Status conclude(Simulation simulation, Status status, Path folder, Log log) {
    String day = Format.measure(simulation.clock().day());
    if (status == Status.FAILED) {
      throw new SolverFailure(
          "%s The state of day %s is saved in %s, for --resume."
              .formatted(
                  Words.sentence(simulation.failure().orElse("the solver failed")), day, folder));
    }
    if (status == Status.INTERRUPTED) {
      log.say(
          "Stopped%s on day %s, at a checkpoint. Go on with --resume."
              .formatted(stop.reason(), day));
    } else {
      RankOptions.unusedPetscOptions().forEach(log::warn);
      simulation.endReason().ifPresent(reason -> log.say("The run ends because " + reason + "."));
      log.say(
          "%s on day %s, after %s."
              .formatted(
                  status == Status.CALVED ? "Calved" : "Finished",
                  day,
                  Format.count(simulation.clock().steps(), "step")));
    }
    log.say("The results are in " + folder + "; open report.html.");
    return status;
  }
}
