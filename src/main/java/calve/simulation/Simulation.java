package calve.simulation;

import calve.failure.SolverFailure;
import calve.fem.TimeStep;
import calve.fracture.Berg;
import calve.fracture.Breakup;
import calve.job.Job;
import calve.mechanics.Formulation;
import calve.mesh.Field;
import calve.mesh.Mesh;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * The time loop. In each step, mechanics and damage alternate until the damage settles or a berg
 * breaks off; then the mesh follows the ice. It owns its mesh. All is collective.
 */
public final class Simulation implements RunView, AutoCloseable {
  private final Job job;
  private final Schedule schedule;
  private final Meter meter = new Meter();
  private final List<Calving> calvings;
  private final Body body;
  private Clock clock;
  private @Nullable String failure;

  private Simulation(Domain domain, List<Field> fields, Clock clock, List<Calving> calvings) {
    job = domain.job();
    schedule = new Schedule(job.time());
    this.clock = clock;
    this.calvings = new ArrayList<>(calvings);
    body =
        meter.timings.measure(
            Timings.Phase.SETUP, () -> new Body(domain, fields, meter.work, meter.timings));
  }

  /** A run that has yet to be loaded. */
  public static Simulation start(Domain domain) {
    return new Simulation(domain, List.of(), Clock.START, List.of());
  }

  /** A run that goes on from a stored state, which may be in mid-step. */
  public static Simulation resume(Job job, Snapshot stored) {
    return new Simulation(
        Domain.restore(job, stored.mesh()), stored.fields(), stored.clock(), stored.calvings());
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
        StepReport report = stepWithRetries(audience);
        audience.tell(observer -> observer.stepDone(this, report));
      }
      return status();
    } catch (Audience.Interruption request) {
      return Status.INTERRUPTED;
    } catch (SolverFailure last) {
      failure = last.getMessage();
      return Status.FAILED;
    }
  }

  private StepReport stepWithRetries(Audience audience) {
    TimeStep step = schedule.next(clock);
    for (int retries = 0; ; retries++) {
      try {
        return accept(step, settle(step, audience));
      } catch (SolverFailure cause) {
        clock = new Clock(clock.accepted(), clock.time(), clock.stepLength(), 0);
        body.begin(step);
        String what = describe(step) + " failed: " + cause.getMessage();
        if (step.isLoading() || retries >= job.solver().maxRetries()) {
          throw new SolverFailure(retries == 0 ? what : what + ", after " + retries + " retries");
        }
        audience.notice(what + ". Trying half of it.");
        meter.countRetry();
        step = new TimeStep(step.start(), step.length() / 2);
      }
    }
  }

  /** Alternates mechanics and damage, and returns what has broken off. */
  private Breakup settle(TimeStep step, Audience audience) {
    if (clock.passes() > 0) {
      body.mechanics.resume(step);
    } else {
      body.begin(step);
    }
    while (true) {
      body.equilibrate(audience::stopIfAsked);
      double change = body.crack(step);
      Breakup breakup = body.breakup();
      meter.countPass();
      if (breakup.hasCalved() || body.mechanics.endsStep(change < job.solver().damageTolerance())) {
        return breakup;
      }
      clock = new Clock(clock.accepted(), clock.time(), step.length(), clock.passes() + 1);
      if (clock.passes() >= job.solver().maxPasses()) {
        throw new SolverFailure(
            "the damage did not settle in " + clock.passes() + " passes (solver.max_passes)");
      }
      audience.tell(observer -> observer.passDone(this));
      audience.stopIfAsked();
    }
  }

  private StepReport accept(TimeStep step, Breakup breakup) {
    Formulation.Balance balance = body.accept(step, breakup.hasCalved());
    clock = new Clock(clock.accepted() + 1, step.end(), step.length(), 0);
    List<Calving> bergs =
        breakup.bergs().stream()
            .map(berg -> new Calving(clock.day(), berg.volume(), berg.length()))
            .toList();
    calvings.addAll(bergs);
    return meter.timings.measure(Timings.Phase.OUTPUT, () -> report(balance, breakup, bergs));
  }

  private StepReport report(Formulation.Balance balance, Breakup breakup, List<Calving> bergs) {
    return new StepReport(
        clock.steps(),
        clock.day(),
        clock.stepLength() / Clock.DAY,
        status() != Status.RUNNING,
        Findings.cracks(body),
        new Stresses(body).surfacePeak(),
        Findings.energies(body, balance),
        Findings.heldFaces(body, balance),
        Findings.probes(body),
        bergs,
        breakup.severed().stream().mapToDouble(Berg::volume).sum(),
        breakup.crumbVolume(),
        meter.takeEffort(),
        meter.takeTimings(),
        Extras.NONE);
  }

  private Status status() {
    if (job.time().stopAtCalving() && !calvings.isEmpty()) {
      return Status.CALVED;
    }
    return schedule.isOver(clock) ? Status.FINISHED : Status.RUNNING;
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
    return new Snapshot(body.mesh, body.state.fields(), clock, calvings());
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
