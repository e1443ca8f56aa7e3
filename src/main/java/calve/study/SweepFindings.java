package calve.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** All that a sweep's runs say together. */
final class SweepFindings {
  record Passage(String heading, List<String> lines) {}

  private final List<SweepOutcome> outcomes;
  private final List<String> keys;
  private final List<Family> families;
  private final List<Law> laws = new ArrayList<>();
  private final List<Ensemble> ensembles;

  SweepFindings(List<SweepOutcome> outcomes, List<String> keys, Optional<Abscissa> abscissa) {
    this.outcomes = outcomes;
    this.keys = keys;
    families = abscissa.map(x -> Family.allOf(outcomes, keys, x)).orElse(List.of());
    ensembles = Ensemble.allOf(outcomes, keys);
    for (Family family : families) {
      for (Calvings.Kind kind : Calvings.Kind.values()) {
        if (kind == Calvings.Kind.FIRST || family.runs().stream().anyMatch(r -> r.events() > 1)) {
          for (Measure measure : Measure.values()) {
            laws.add(new Law(family, kind, measure));
          }
        }
      }
    }
  }

  List<SweepOutcome> outcomes() {
    return outcomes;
  }

  List<Law> laws(Calvings.Kind kind, Measure measure) {
    return laws.stream().filter(law -> law.kind() == kind && law.measure() == measure).toList();
  }

  List<Law> laws() {
    return laws;
  }

  List<Ensemble> ensembles() {
    return ensembles;
  }

  List<String> notes(Family family) {
    return family.notes(keys);
  }

  int runs() {
    return outcomes.size();
  }

  /** The number of runs that have reached their end or their berg. */
  long ended() {
    return outcomes.stream().filter(SweepOutcome::hasEnded).count();
  }

  /** How many runs calved, and how many are still open. */
  String tally() {
    long calved = outcomes.stream().filter(run -> run.events() > 0).count();
    long held = outcomes.stream().filter(run -> run.hasEnded() && run.events() == 0).count();
    long open = runs() - ended() - failed();
    return "Of %s %s, %s calved and %s did not%s%s."
        .formatted(
            runs(),
            runs() == 1 ? "run" : "runs",
            calved,
            held,
            failed() > 0 ? "; " + failed() + " failed" : "",
            open > 0 ? "; " + open + " still to finish" : "");
  }

  long failed() {
    return outcomes.stream().filter(run -> run.status().equals("failed")).count();
  }

  /** The results, under their headings. */
  List<Passage> passages() {
    List<Passage> passages = new ArrayList<>();
    if (outcomes.stream().anyMatch(run -> run.events() > 0)) {
      families.forEach(family -> passages.add(passage(family)));
    }
    ensembles.forEach(ensemble -> passages.add(ensemble.passage()));
    if (families.isEmpty() && ensembles.isEmpty()) {
      passages.add(
          new Passage("No law is fitted, since no key varies over positive numbers.", List.of()));
    }
    return passages;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(tally()));
    for (Passage passage : passages()) {
      lines.add(passage.heading());
      passage.lines().forEach(line -> lines.add("  " + line));
    }
    return lines;
  }

  private Passage passage(Family family) {
    List<String> lines = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    for (Law law : laws) {
      if (law.family().label().equals(family.label())) {
        lines.add(law.describe());
        law.contradictions().forEach(run -> remarks.add("Contradicted: " + run + "."));
        remarks.addAll(law.cautions());
      }
    }
    remarks.addAll(notes(family));
    remarks.stream().distinct().forEach(lines::add);
    String with = family.label().isEmpty() ? "" : " with " + family.label();
    return new Passage("Power laws" + with + ", and the 95 % intervals of their exponents:", lines);
  }
}
