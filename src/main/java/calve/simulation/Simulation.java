package calve.simulation;

import calve.diagnostics.AcceptedStep;
import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.diagnostics.Diagnostics;
import calve.diagnostics.Extras;
import calve.diagnostics.Quantities;
import calve.diagnostics.Solution;
import calve.diagnostics.StepReport;
import calve.diagnostics.StepReporter;
import calve.diagnostics.VelocityMisfit;
import calve.failure.SolverFailure;
import calve.fem.TimeStep;
import calve.fracture.calving.CalvingEvent;
import calve.job.Job;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.setup.Problem;
import calve.text.Format;
import calve.text.Units;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The time loop. A {@link TimeStepper} chooses each step, and the {@link StaggeredSolver} solves
 * it; then the mesh follows the ice. Bergs and debris leave it, and an elastic step follows at the
 * same instant, until the front is stable. It owns its mesh. All is collective.
 */
public final class Simulation implements RunView, AutoCloseable {
  private final Job job;
  private final SolverStatistics statistics = new SolverStatistics();
  private final Timings timings = statistics.timings;
  private final TimeStepper stepper;
  private final AdaptiveMesh mesh;
  private final StaggeredSolver solver;
  private final Diagnostics diagnostics;
  private final List<Calving> calvings;
  private Clock clock;

  /**
   * The ice that the last accepted step let go, until it is removed; and whether too little stays.
   */
  private Optional<CalvingEvent> leaving = Optional.empty();

  private boolean isUsedUp;
  private boolean toldOfFallback;
  private @Nullable String failure;

  private Simulation(Problem problem, Snapshot from) {
    job = problem.job();
    stepper = TimeStepper.of(problem, from.extras());
    clock = from.clock();
    calvings = new ArrayList<>(from.calvings());
    mesh =
        new AdaptiveMesh(
            timings.measure(
                Timings.Phase.SETUP, () -> new Discretisation(problem, from.fields(), statistics)),
            timings);
    solver = new StaggeredSolver(mesh, stepper, job.solver(), statistics);
    diagnostics = new Diagnostics(mesh.ice().solution(), from.extras());
    if (clock.accepted() > 0 && clock.passes() == 0) {
      letGo(mesh.ice().departure());
    }
  }

  /** A run that has yet to be loaded. */
  public static Simulation start(Problem problem) {
    return new Simulation(problem, new Snapshot(problem.mesh(), List.of(), Clock.START, List.of()));
  }

  /** A run that goes on from a stored state, which may be in mid-step. */
  public static Simulation resume(Job job, Snapshot stored) {
    return new Simulation(Problem.restore(job, stored.mesh()), stored);
  }

  /** Runs until the job's end, a berg, a failure, a request to stop, or this many steps. */
  public Status run(List<Observer> watching, OptionalInt maxSteps) {
    Observers observers = new Observers(watching, mesh().ranks(), timings);
    observers.tell(observer -> observer.started(this));
    Status status = advance(observers, (long) clock.steps() + maxSteps.orElse(Integer.MAX_VALUE));
    observers.tell(observer -> observer.ended(this, status));
    return status;
  }

  private Status advance(Observers observers, long lastStep) {
    try {
      while (status() == Status.RUNNING) {
        Optional<StepReport> report =
            clock.accepted() > lastStep || observers.wantStop()
                ? Optional.empty()
                : step(observers);
        if (report.isEmpty()) {
          return Status.INTERRUPTED;
        }
        observers.tell(observer -> observer.stepDone(this, report.get()));
      }
      return status();
    } catch (SolverFailure | AdaptiveMesh.Overflow last) {
      failure = last.getMessage();
      return Status.FAILED;
    }
  }

  /**
   * Takes the next step, and again, shorter, if it was too long or failed. Empty if it was stopped.
   */
  private Optional<StepReport> step(Observers observers) {
    int passesDone = clock.passes();
    if (clock.accepted() == 1 && passesDone == 0 && !mesh.ice().fitSoftness(observers)) {
      return Optional.empty();
    }
    if (leaving.isPresent()) {
      removeIce(leaving.get());
    } else {
      mesh.beforeStep(clock, !calvings.isEmpty());
    }
    TimeStep step = stepper.next(clock);
    for (int failures = 0; ; statistics.retries++, passesDone = 0) {
      try {
        StaggeredSolver.Outcome outcome =
            solve(step, passesDone, canShorten(step, failures), observers);
        if (outcome == StaggeredSolver.Outcome.STOPPED) {
          return Optional.empty();
        } else if (outcome != StaggeredSolver.Outcome.TOO_LONG) {
          return Optional.of(accept(step, outcome == StaggeredSolver.Outcome.CALVED, observers));
        }
        dropIterate(step);
        step = stepper.next(clock);
      } catch (SolverFailure cause) {
        dropIterate(step);
        step = halved(step, cause, failures++, observers);
      }
    }
  }

  /** The step of no length that follows is under way at once, so that a checkpoint remembers it. */
  private void removeIce(CalvingEvent departure) {
    letGo(Optional.empty());
    timings.run(Timings.Phase.ADAPTATION, () -> mesh.remove(departure));
    mesh.ice().begin(new TimeStep(clock.time(), 0));
    clock = new Clock(clock.accepted(), clock.time(), 0, 1);
  }

  private void letGo(Optional<CalvingEvent> departure) {
    leaving = departure;
    isUsedUp =
        departure.filter(event -> event.usesUp(mesh(), mesh.ice().problem.thickness())).isPresent();
  }

  private boolean canShorten(TimeStep step, int retries) {
    return !step.isInstant() && retries < job.solver().maxRetries();
  }

  private StaggeredSolver.Outcome solve(
      TimeStep step, int passesDone, boolean canShorten, Observers observers) {
    VelocityMisfit.requireOnMaps(mesh.ice().solution(), step);
    IntConsumer passDone =
        passes -> {
          clock = new Clock(clock.accepted(), clock.time(), step.length(), passes);
          observers.tell(observer -> observer.passDone(this));
        };
    return solver.solve(step, passesDone, canShorten, passDone, observers::wantStop);
  }

  private StepReport accept(TimeStep step, boolean calved, Observers observers) {
    if (statistics.fellBack && !toldOfFallback) {
      toldOfFallback = true;
      observers.tell(
          observer ->
              observer.retried(
                  "The field split did not converge on this mesh, so its matrix is factorised"
                      + " instead, which takes more memory. Flat cells that do not stand in columns"
                      + " do that."));
    }
    Discretisation ice = mesh.ice();
    stepper.learn(step, ice, calved);
    AcceptedStep accepted =
        ice.accept(
            step, new Clock(clock.accepted() + 1, step.end(), step.length(), 0), observers::notice);
    clock = accepted.clock();
    letGo(accepted.departure());
    accepted
        .departure()
        .ifPresent(left -> calvings.addAll(StepReporter.calvings(left.bergs(), clock)));
    Solution solution = ice.solution();
    Quantities found =
        timings.measure(
            Timings.Phase.BERGS, () -> diagnostics.measure(solution, accepted, observers::notice));
    boolean last = status() != Status.RUNNING;
    return timings.measure(
        Timings.Phase.OUTPUT,
        () -> StepReporter.report(solution, accepted, last, found, statistics));
  }

  private void dropIterate(TimeStep step) {
    clock = new Clock(clock.accepted(), clock.time(), clock.stepLength(), 0);
    mesh.ice().begin(step);
  }

  private TimeStep halved(TimeStep step, SolverFailure cause, int retries, Observers observers) {
    String what = describe(step) + " failed: " + cause.getMessage();
    if (!canShorten(step, retries)) {
      throw new SolverFailure(retries == 0 ? what : what + ", after " + retries + " retries");
    }
    observers.tell(observer -> observer.retried(what + ". Trying half of it."));
    return new TimeStep(step.start(), step.length() / 2);
  }

  private Status status() {
    if (job.time().stopAtCalving() && !calvings.isEmpty()) {
      return Status.CALVED;
    }
    boolean isOver = leaving.isEmpty() && stepper.isOver(clock, job.time().end());
    return isOver || isUsedUp ? Status.FINISHED : Status.RUNNING;
  }

  private static String describe(TimeStep step) {
    if (step.isInstant() && !step.isLoading()) {
      return "The response to a calving on day " + Format.measure(step.start() / Units.DAY);
    }
    return step.isLoading()
        ? "The loading"
        : String.format(
            Locale.ROOT,
            "A step of %.4g days from day %.6g",
            step.length() / Units.DAY,
            step.start() / Units.DAY);
  }

  @Override
  public Mesh mesh() {
    return mesh.ice().mesh;
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public List<Calving> calvings() {
    return List.copyOf(calvings);
  }

  @Override
  public long unknowns() {
    return mesh.ice().problem.unknowns();
  }

  @Override
  public Snapshot snapshot() {
    return new Snapshot(
        mesh.ice().mesh,
        mesh.ice().state.fields(),
        clock,
        calvings(),
        diagnostics.store(stepper.store(Extras.NONE)));
  }

  @Override
  public double[] positions() {
    return mesh.ice().shape.positions();
  }

  @Override
  public List<Field> outputFields() {
    return StepReporter.fields(mesh.ice().solution());
  }

  @Override
  public Timings timings() {
    return timings.copy();
  }

  @Override
  public Optional<String> endReason() {
    return Optional.of(
            "the shelf is used up: less than one thickness of ice is left behind its front")
        .filter(reason -> isUsedUp);
  }

  @Override
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void close() {
    mesh.close();
  }
}
