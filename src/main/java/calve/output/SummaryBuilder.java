package calve.output;

import calve.diagnostics.StepReport;
import calve.parallel.Memory;
import calve.parallel.Ranks;
import calve.petsc.Petsc;
import calve.simulation.RunView;
import calve.simulation.Status;
import calve.storage.Summary;
import calve.timing.SolverStatistics;
import calve.timing.Timings;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps a run's totals over its steps and legs, and makes its summary from them. */
final class SummaryBuilder {
  private static final String KILLED = "killed";
  private static final int MOST_WARNINGS = 100;

  private final String started = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  private final Summary.Versions versions = versions();
  private final Results.Settings settings;
  private final List<Summary.Warning> earlierWarnings;
  private final Ranks ranks;
  private final long openedAt;
  private final List<Summary.Leg> earlierLegs;
  private final double fromDay;
  private final @Nullable String branchedFrom;
  private Summary.Measurements measurements;
  private Summary.Work work;
  private @Nullable String checkpoint;
  private long peakMemory;

  SummaryBuilder(
      Results.Settings settings,
      Ranks ranks,
      long openedAt,
      Optional<StartingPoint> start,
      List<Summary.Leg> earlierLegs) {
    Optional<Summary> stored = start.map(StartingPoint::summary);
    Optional<Summary> own = start.filter(point -> !point.isBranch()).map(StartingPoint::summary);
    this.settings = settings;
    this.earlierWarnings = stored.map(Summary::warnings).orElse(List.of());
    this.ranks = ranks;
    this.openedAt = openedAt;
    this.earlierLegs = earlierLegs.stream().map(SummaryBuilder::closed).toList();
    this.fromDay = start.map(StartingPoint::day).orElse(0.0);
    this.measurements = stored.map(Summary::measurements).orElse(Summary.Measurements.NONE);
    this.work = own.map(Summary::work).orElse(Summary.Work.NONE);
    this.checkpoint = own.map(Summary::checkpoint).orElse(null);
    this.branchedFrom =
        own.isPresent()
            ? own.get().branchedFrom()
            : start.map(point -> point.file().toString()).orElse(null);
  }

  static Summary.Versions versions() {
    return new Summary.Versions(
        Objects.requireNonNullElse(
            SummaryBuilder.class.getPackage().getImplementationVersion(), "unknown"),
        Petsc.version(),
        Petsc.mpiVersion(),
        Runtime.version().toString());
  }

  /** How a status or a phase is spelt in results. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** To a tenth of a millisecond: further digits of a timing are noise. */
  static double rounded(double seconds) {
    return Math.rint(seconds * 1e4) / 1e4;
  }

  void add(StepReport step) {
    Map<String, Summary.Probe> probes = new LinkedHashMap<>();
    step.probes().forEach(p -> probes.put(p.name(), new Summary.Probe(p.value().clone())));
    StepReport.Peak peak = step.peakSurfaceStress();
    measurements =
        new Summary.Measurements(
            step.cracks().depth(),
            step.cracks().basalHeight(),
            Double.isFinite(peak.value())
                ? new Summary.Peak(peak.value(), peak.at().clone())
                : null,
            probes,
            step.severedVolume(),
            step.crumbVolume(),
            Stored.numbers(step.extras()));
    SolverStatistics.Effort effort = step.effort();
    work =
        new Summary.Work(
            work.passes() + effort.passes(),
            work.newtonSteps() + effort.newtonSteps(),
            work.krylovIterations() + effort.krylovIterations(),
            work.retries() + effort.retries());
  }

  void checkpointWritten(String name) {
    checkpoint = name;
  }

  /** Collective. */
  void measureMemory() {
    peakMemory = ranks.max(Memory.peakResidentBytes());
  }

  /** The summary now, or as it will be once the checkpoint that is being written exists. */
  Summary summary(RunView run, Status status, Optional<String> newCheckpoint) {
    List<Summary.Leg> legs = new ArrayList<>(earlierLegs);
    legs.add(thisLeg(run, status));
    Map<String, Double> seconds = new LinkedHashMap<>();
    legs.forEach(leg -> leg.seconds().forEach((k, v) -> seconds.merge(k, v, Double::sum)));
    seconds.replaceAll((phase, total) -> rounded(total));
    return new Summary(
        Summary.FORMAT,
        word(status),
        run.clock().day(),
        run.clock().steps(),
        ranks.size(),
        run.mesh().globalCellCount(),
        run.unknowns(),
        rounded(legs.stream().mapToDouble(Summary.Leg::wallSeconds).sum()),
        measurements,
        Stored.bergs(run.calvings()),
        run.failure().orElse(null),
        run.endReason().orElse(null),
        warnings(),
        settings.crs().orElse(null),
        work,
        seconds,
        legs.stream().mapToDouble(leg -> leg.wallSeconds() * leg.ranks()).sum() / 3600,
        legs.stream().mapToLong(Summary.Leg::peakMemoryBytesPerRank).max().orElse(0),
        versions,
        newCheckpoint.orElse(checkpoint),
        branchedFrom,
        legs);
  }

  /** Those of all that the state has been through, each once. */
  private List<Summary.Warning> warnings() {
    return Stream.concat(earlierWarnings.stream(), settings.warnings().get().stream())
        .distinct()
        .sorted(Comparator.comparing(warning -> !warning.qualifiesResult()))
        .limit(MOST_WARNINGS)
        .toList();
  }

  private Summary.Leg thisLeg(RunView run, Status status) {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (Timings.Phase phase : Timings.Phase.values()) {
      seconds.put(word(phase), rounded(run.timings().seconds(phase)));
    }
    return new Summary.Leg(
        started,
        word(status),
        ranks.size(),
        fromDay,
        run.clock().day(),
        rounded(1e-9 * (System.nanoTime() - openedAt)),
        seconds,
        peakMemory,
        versions);
  }

  /** An earlier leg that still says it is running had no chance to say anything else. */
  private static Summary.Leg closed(Summary.Leg leg) {
    return word(Status.RUNNING).equals(leg.status()) ? leg.endedAs(KILLED) : leg;
  }
}
