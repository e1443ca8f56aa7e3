package calve.simulation;

import calve.failure.SolverFailure;
import calve.fem.TimeStep;
import calve.fracture.Breakup;
import calve.fracture.Departure;
import calve.job.Job;
import calve.mechanics.Aim;
import calve.mechanics.Formulation;
import calve.mesh.Field;
import calve.mesh.Mesh;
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
  private final Schedule schedule;
  private final Meter meter = new Meter();
  private final List<Calving> calvings;
  private final Survey survey;
  private Body body;
  private Remesher remesher;
  private Clock clock;
  private @Nullable String failure;

  private Simulation(Domain domain, Snapshot from) {
    job = domain.job();
    schedule = Schedule.of(domain, from.extras());
    clock = from.clock();
    calvings = new ArrayList<>(from.calvings());
    body =
        meter.timings.measure(
            Timings.Phase.SETUP, () -> new Body(domain, from.fields(), meter.work, meter.timings));
    remesher = new Remesher(body);
    survey = new Survey(body, from.extras());
  }

  /** A run that has yet to be loaded. */
  public static Simulation start(Domain domain) {
    return new Simulation(domain, new Snapshot(domain.mesh(), List.of(), Clock.START, List.of()));
  }

  /** A run that goes on from a stored state, which may be in mid-step. */
  public static Simulation resume(Job job, Snapshot stored) {
    return new Simulation(Domain.restore(job, stored.mesh()), stored);
  }

  /** Runs until the job's end, a berg, a failure, a request to stop, or this many steps. */
  public Status run(List<Observer> observers, OptionalInt maxSteps) {
    Audience audience = new Audience(observers, mesh().ranks(), meter.timings);
    audience.tell(observer -> observer.started(this));
    Status status = advance(audience, (long) clock.steps() + maxSteps.orElse(Integer.MAX_VALUE));
    audience.tell(observer -> observer.ended(this, status));
    return status;
  }

  private Status advance(Audience audience, long lastStep) {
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
    } catch (Audience.Interruption request) {
      return Status.INTERRUPTED;
    } catch (SolverFailure | Remesher.Overflow last) {
      failure = last.getMessage();
      return Status.FAILED;
    }
  }

  /** Takes the next step, and again, shorter, if it was too long or did not converge. */
  private StepReport step(Audience audience) {
    remesh(() -> remesher.beforeStep(clock, calvings));
    TimeStep step = schedule.next(clock);
    for (int failures = 0; ; meter.countRetry()) {
      try {
        return accept(step, settle(step, audience), audience);
      } catch (Schedule.TooLong dropped) {
        dropIterate(step);
        step = schedule.next(clock);
      } catch (SolverFailure cause) {
        dropIterate(step);
        step = halved(step, cause, failures++, audience);
      }
    }
  }

  /** Alternates mechanics, damage and refinement, and returns what has broken off. */
  private Breakup settle(TimeStep step, Audience audience) {
    Misfit.requireOnMaps(body, step);
    if (clock.passes() > 0) {
      body.mechanics.resume(step);
    } else {
      body.begin(step);
    }
    Aim aim = clock.passes() > 0 ? Aim.FOLLOW : Aim.NEAR;
    while (true) {
      double change = body.pass(step, aim, audience::stopIfAsked);
      meter.countPass();
      if (remesh(() -> remesher.afterPass(step))) {
        body.mechanics.resume(step);
        aim = Aim.NEAR;
      } else {
        aim = Aim.FOLLOW;
        Breakup breakup = body.breakup();
        schedule.review(step, body, clock.passes() + 1, breakup.hasCalved());
        boolean settled = change < job.solver().damageTolerance();
        if (breakup.hasCalved() || body.mechanics.endsStep(settled)) {
          return breakup;
        }
      }
      nextPass(step, audience);
    }
  }

  private StepReport accept(TimeStep step, Breakup breakup, Audience audience) {
    Optional<Departure> departure =
        breakup.hasCalved() ? body.watch.departure(body.damage) : Optional.empty();
    schedule.learn(step, body, breakup.hasCalved());
    Formulation.Balance balance = body.accept(step, departure);
    clock = new Clock(clock.accepted() + 1, step.end(), step.length(), 0);
    departure.ifPresent(left -> calvings.addAll(Findings.calvings(left.bergs(), clock)));
    Survey.Result found =
        meter.timings.measure(
            Timings.Phase.BERGS, () -> survey.take(body, departure, clock, audience::notice));
    boolean last = status() != Status.RUNNING;
    return meter.timings.measure(
        Timings.Phase.OUTPUT,
        () -> Findings.report(body, clock, last, balance, breakup, found, meter));
  }

  /** Goes over to the body on a changed mesh, and says whether there was one. */
  private boolean remesh(Supplier<Optional<Body>> change) {
    Optional<Body> next = meter.timings.measure(Timings.Phase.ADAPTATION, change);
    if (next.isPresent()) {
      meter.timings.run(Timings.Phase.ADAPTATION, body::close);
      body = next.get();
      remesher = new Remesher(body);
    }
    return next.isPresent();
  }

  private void nextPass(TimeStep step, Audience audience) {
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

  private TimeStep halved(TimeStep step, SolverFailure cause, int retries, Audience audience) {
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
            step.length() / Clock.DAY,
            step.start() / Clock.DAY);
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
    return Findings.fields(body);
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
