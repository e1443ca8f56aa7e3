package calve.simulation;

import calve.diagnostics.Calving;
import calve.diagnostics.Clock;
import calve.diagnostics.Diagnostics;
import calve.diagnostics.Extras;
import calve.diagnostics.StepReport;
import calve.diagnostics.StepReporter;
import calve.diagnostics.VelocityMisfit;
import calve.failure.SolverFailure;
import calve.fem.TimeStep;
import calve.fracture.calving.CalvingEvent;
import calve.fracture.calving.Fragments;
import calve.job.Job;
import calve.mechanics.Formulation;
import calve.mechanics.SolveAccuracy;
import calve.mesh.Field;
import calve.mesh.Mesh;
import calve.setup.Problem;
import calve.text.Units;
import calve.timing.Timings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The time loop. In each step, mechanics, damage and refinement alternate until the damage settles
 * or a berg breaks off; then the mesh follows the ice, and bergs leave it. It owns its mesh. All is
 * collective.
 */
public final class Simulation implements RunView, AutoCloseable {
  private final Job job;
  private final TimeStepper schedule;
  private final Meter meter = new Meter();
  private final List<Calving> calvings;
  private final Diagnostics survey;
  private Discretisation body;
  private Remesher remesher;
  private Clock clock;
  private @Nullable String failure;

  private Simulation(Problem domain, Snapshot from) {
    job = domain.job();
    schedule = TimeStepper.of(domain, from.extras());
    clock = from.clock();
    calvings = new ArrayList<>(from.calvings());
    body =
        meter.timings.measure(
            Timings.Phase.SETUP,
            () -> new Discretisation(domain, from.fields(), meter.work, meter.timings));
    remesher = new Remesher(body);
    survey = new Diagnostics(body, from.extras());
  }

  /** A run that has yet to be loaded. */
  public static Simulation start(Problem domain) {
    return new Simulation(domain, new Snapshot(domain.mesh(), List.of(), Clock.START, List.of()));
  }

  /** A run that goes on from a stored state, which may be in mid-step. */
  public static Simulation resume(Job job, Snapshot stored) {
    return new Simulation(Problem.restore(job, stored.mesh()), stored);
  }

  /** Runs until the job's end, a berg, a failure, a request to stop, or this many steps. */
  public Status run(List<Observer> observers, OptionalInt maxSteps) {
    Observers audience = new Observers(observers, mesh().ranks(), meter.timings);
    audience.tell(observer -> observer.started(this));
    Status status = advance(audience, (long) clock.steps() + maxSteps.orElse(Integer.MAX_VALUE));
    audience.tell(observer -> observer.ended(this, status));
    return status;
  }

  private Status advance(Observers audience, long lastStep) {
    try {
      while (status() == Status.RUNNING) {
        if (clock.accepted() > lastStep) {
          return Status.INTERRUPTED;
        }
        audience.stopIfAsked();
        StepReport report = step(audience);
        audience.tell(observer -> observer.stepDone(this, report));
      }
      return status();
    } catch (Observers.Interruption request) {
      return Status.INTERRUPTED;
    } catch (SolverFailure | Remesher.Overflow last) {
      failure = last.getMessage();
      return Status.FAILED;
    }
  }

  /** Takes the next step, and again, shorter, if it was too long or did not converge. */
  private StepReport step(Observers audience) {
    remesh(() -> remesher.beforeStep(clock, calvings));
    TimeStep step = schedule.next(clock);
    for (int failures = 0; ; meter.countRetry()) {
      try {
        return accept(step, settle(step, audience), audience);
      } catch (TimeStepper.TooLong dropped) {
        dropIterate(step);
        step = schedule.next(clock);
      } catch (SolverFailure cause) {
        dropIterate(step);
        step = halved(step, cause, failures++, audience);
      }
    }
  }

  /** Alternates mechanics, damage and refinement, and returns what has broken off. */
  private Fragments settle(TimeStep step, Observers audience) {
    VelocityMisfit.requireOnMaps(body, step);
    if (clock.passes() > 0) {
      body.mechanics.resume(step);
    } else {
      body.begin(step);
    }
    SolveAccuracy aim = clock.passes() > 0 ? SolveAccuracy.FOLLOW : SolveAccuracy.NEAR;
    while (true) {
      double change = body.pass(step, aim, audience::stopIfAsked);
      meter.countPass();
      if (remesh(() -> remesher.afterPass(step))) {
        body.mechanics.resume(step);
        aim = SolveAccuracy.NEAR;
      } else {
        aim = SolveAccuracy.FOLLOW;
        Fragments fragments = body.fragments();
        schedule.review(step, body, clock.passes() + 1, fragments.hasCalved());
        boolean settled = change < job.solver().damageTolerance();
        if (fragments.hasCalved() || body.mechanics.endsStep(settled)) {
          return fragments;
        }
      }
      nextPass(step, audience);
    }
  }

  private StepReport accept(TimeStep step, Fragments fragments, Observers audience) {
    Optional<CalvingEvent> departure =
        fragments.hasCalved() ? body.watch.departure(body.damage) : Optional.empty();
    schedule.learn(step, body, fragments.hasCalved());
    Formulation.Balance balance = body.accept(step, departure);
    clock = new Clock(clock.accepted() + 1, step.end(), step.length(), 0);
    departure.ifPresent(left -> calvings.addAll(StepReporter.calvings(left.bergs(), clock)));
    Diagnostics.Result found =
        meter.timings.measure(
            Timings.Phase.BERGS, () -> survey.take(body, departure, clock, audience::notice));
    boolean last = status() != Status.RUNNING;
    return meter.timings.measure(
        Timings.Phase.OUTPUT,
        () -> StepReporter.report(body, clock, last, balance, fragments, found, meter));
  }

  /** Goes over to the body on a changed mesh, and says whether there was one. */
  private boolean remesh(Supplier<Optional<Discretisation>> change) {
    Optional<Discretisation> next = meter.timings.measure(Timings.Phase.ADAPTATION, change);
    if (next.isPresent()) {
      meter.timings.run(Timings.Phase.ADAPTATION, body::close);
      body = next.get();
      remesher = new Remesher(body);
    }
    return next.isPresent();
  }

  private void nextPass(TimeStep step, Observers audience) {
    clock = new Clock(clock.accepted(), clock.time(), step.length(), clock.passes() + 1);
    if (clock.passes() >= job.solver().maxPasses()) {
      throw new SolverFailure(
          "the damage did not settle in " + clock.passes() + " passes (solver.max_passes)");
    }
    audience.tell(observer -> observer.passDone(this));
    audience.stopIfAsked();
  }

  private void dropIterate(TimeStep step) {
    clock = new Clock(clock.accepted(), clock.time(), clock.stepLength(), 0);
    body.begin(step);
  }

  private TimeStep halved(TimeStep step, SolverFailure cause, int retries, Observers audience) {
    String what = describe(step) + " failed: " + cause.getMessage();
    if (step.isLoading() || retries >= job.solver().maxRetries()) {
      throw new SolverFailure(retries == 0 ? what : what + ", after " + retries + " retries");
    }
    audience.notice(what + ". Trying half of it.");
    return new TimeStep(step.start(), step.length() / 2);
  }

  private Status status() {
    if (job.time().stopAtCalving() && !calvings.isEmpty()) {
      return Status.CALVED;
    }
    return schedule.isOver(clock, job.time().end()) ? Status.FINISHED : Status.RUNNING;
  }

  private static String describe(TimeStep step) {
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
    return body.mesh;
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
    return body.domain.unknowns();
  }

  @Override
  public Snapshot snapshot() {
    return new Snapshot(
        body.mesh,
        body.state.fields(),
        clock,
        calvings(),
        survey.store(schedule.store(Extras.NONE)));
  }

  @Override
  public double[] positions() {
    return body.shape.positions();
  }

  @Override
  public List<Field> outputFields() {
    return StepReporter.fields(body);
  }

  @Override
  public Timings timings() {
    return meter.total();
  }

  @Override
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public void close() {
    body.close();
  }
}
