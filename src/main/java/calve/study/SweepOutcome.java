package calve.study;

import calve.storage.Summary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** What has come of one run so far. */
final class SweepOutcome {
  private final SweepRun run;
  private final Optional<Summary> summary;
  private final String error;

  /** The bergs of each day with a calving. */
  private final TreeMap<Double, List<Summary.Berg>> events = new TreeMap<>();

  /** {@code error} is what ended the run's last call: a lost rank leaves no word in the summary. */
  SweepOutcome(SweepRun run, Optional<Summary> summary, String error) {
    this.run = run;
    this.summary = summary;
    this.error = error;
    for (Summary.Berg berg : summary.map(Summary::calving).orElse(List.of())) {
      events.computeIfAbsent(berg.day(), day -> new ArrayList<>()).add(berg);
    }
  }

  SweepRun run() {
    return run;
  }

  Setup setup() {
    return run.setup();
  }

  Optional<Summary> summary() {
    return summary;
  }

  /** As in the summary, or "waiting" for a run that has none. */
  String status() {
    return error.isEmpty() ? summary.map(Summary::status).orElse("waiting") : "failed";
  }

  boolean hasEnded() {
    return status().equals("finished") || status().equals("calved");
  }

  String failure() {
    return error.isEmpty() ? summary.map(Summary::failure).orElse("") : error;
  }

  int events() {
    return events.size();
  }

  /** The first calving, or the mean of those after it. */
  Optional<Calvings> calvings(Calvings.Kind kind) {
    int skipped = kind.ordinal();
    if (events.size() <= skipped) {
      return Optional.empty();
    }
    int count = kind == Calvings.Kind.FIRST ? 1 : events.size() - 1;
    double last = 0;
    double length = 0;
    double retreat = 0;
    for (Map.Entry<Double, List<Summary.Berg>> event :
        events.entrySet().stream().skip(skipped).limit(count).toList()) {
      last = event.getKey();
      length += largest(event.getValue()).length() / count;
      retreat += retreat(event.getValue()) / count;
    }
    return Optional.of(new Calvings(Math.max(0, last - since(kind)) / count, length, retreat));
  }

  /** How many days the run has waited in vain for any calving of a kind. */
  OptionalDouble daysWithout(Calvings.Kind kind) {
    if (summary.isEmpty() || events.size() != kind.ordinal()) {
      return OptionalDouble.empty();
    }
    double days = summary.get().day() - since(kind);
    return days > 0 ? OptionalDouble.of(days) : OptionalDouble.empty();
  }

  /** What fixed the size of its bergs; empty if nothing did, or if it has none. */
  String imposedBy() {
    return calvings(Calvings.Kind.FIRST).map(first -> setup().imposedBy(first.length())).orElse("");
  }

  /** The outcome in a few words. */
  String describe() {
    String day = summary.map(stored -> Figures.rough(stored.day())).orElse("0");
    String calved =
        calvings(Calvings.Kind.FIRST)
            .map(
                first ->
                    "calved on day %s, a berg %s m long%s"
                        .formatted(
                            Figures.rough(events.firstKey()),
                            Figures.rough(first.length()),
                            events.size() > 1 ? ", and " + (events.size() - 1) + " more" : ""))
            .orElse((hasEnded() ? "did not calve in " : "no berg in ") + day + " days");
    if (hasEnded()) {
      return calved;
    }
    String why = failure().isEmpty() ? "" : ": " + failure();
    return status() + (summary.isPresent() ? " (" + calved + ")" : "") + why;
  }

  private double since(Calvings.Kind kind) {
    return kind == Calvings.Kind.FIRST ? setup().startDay() : events.firstKey();
  }

  /** In 3D bergs may lie side by side, and only a slab has one width to spread them over. */
  private double retreat(List<Summary.Berg> bergs) {
    if (setup().dimension() == 2) {
      return bergs.stream().mapToDouble(Summary.Berg::length).sum();
    }
    double volume = bergs.stream().mapToDouble(Summary.Berg::volume).sum();
    return setup()
        .slab()
        .map(slab -> volume / (slab.thickness() * slab.width().orElseThrow()))
        .orElseGet(() -> largest(bergs).length());
  }

  private static Summary.Berg largest(List<Summary.Berg> bergs) {
    return bergs.stream().max(Comparator.comparingDouble(Summary.Berg::volume)).orElseThrow();
  }
}
