package calve.study;

import calve.report.Axis;
import calve.report.Plot;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The files that a sweep writes beside its runs. */
final class SweepFiles {
  static final String TABLE = "sweep.csv";
  static final String PAGE = "sweep.html";

  private static final String FITS = "fits.json";
  private static final String OTHER_LAWS = "other-laws.svg";
  private static final String FIRST = "";
  private static final String REPEATED = "repeated-";
  private static final String ENSEMBLE = "ensemble-";

  private SweepFiles() {}

  /** All that a sweep may write; it has a plot only where there is something to show. */
  static List<String> names() {
    List<String> names = new ArrayList<>(List.of(TABLE, FITS, PAGE, OTHER_LAWS));
    for (Measure measure : Measure.values()) {
      List.of(FIRST, REPEATED, ENSEMBLE).forEach(prefix -> names.add(plotName(prefix, measure)));
    }
    return names;
  }

  /** Their contents, by name. */
  static Map<String, String> of(String job, List<String> keys, SweepFindings findings) {
    Map<String, Plot> plots = plots(findings);
    Map<String, String> files = new HashMap<>();
    plots.forEach((name, plot) -> files.put(name, plot.svg()));
    files.put(TABLE, new SweepTable(findings.outcomes(), keys).csv());
    files.put(FITS, FitsJson.of(findings));
    files.put(
        PAGE,
        SweepPage.of(job, findings, List.copyOf(plots.values()), plots.containsKey(OTHER_LAWS)));
    return files;
  }

  private static Map<String, Plot> plots(SweepFindings findings) {
    Map<String, Plot> plots = new LinkedHashMap<>();
    for (Calvings.Kind kind : Calvings.Kind.values()) {
      for (Measure measure : Measure.values()) {
        List<Law> laws = findings.laws(kind, measure);
        if (laws.isEmpty()) {
          continue;
        }
        boolean first = kind == Calvings.Kind.FIRST;
        LawPlots drawn = new LawPlots(laws);
        drawn.powerLaws().ifPresent(p -> plots.put(plotName(first ? FIRST : REPEATED, measure), p));
        if (first && measure == Measure.RATE) {
          drawn.otherLaws().ifPresent(plot -> plots.put(OTHER_LAWS, plot));
        }
      }
    }
    for (Measure measure : Measure.values()) {
      if (findings.ensembles().stream().anyMatch(some -> some.spread(measure).isPresent())) {
        plots.put(plotName(ENSEMBLE, measure), shares(findings.ensembles(), measure));
      }
    }
    return plots;
  }

  private static Plot shares(List<Ensemble> ensembles, Measure measure) {
    Plot plot =
        new Plot(
            measure.title() + " over the seeds",
            Axis.linear(measure.title() + " (" + measure.unit() + ")"),
            Axis.fromZero("Seeds with at most this (%)"));
    ensembles.forEach(ensemble -> ensemble.addShares(measure, plot));
    return plot;
  }

  private static String plotName(String prefix, Measure measure) {
    return prefix + measure.word() + ".svg";
  }
}
