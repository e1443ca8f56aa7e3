package calve.report;

import static calve.report.Markup.number;
import static calve.text.Format.count;

import calve.storage.Summary;
import java.util.List;
import java.util.Map;

/** What a run cost, and where its time went. */
final class Cost {
  private static final int MOST_LEGS = 200;

  private Cost() {}

  static String html(Summary summary, List<Plot> plots) {
    Summary.Work work = summary.work();
    return Html.figures(
            List.of(
                new Html.Figure("Steps", count(summary.steps())),
                new Html.Figure("Newton steps", count(work.newtonSteps())),
                new Html.Figure("Krylov iterations", count(work.krylovIterations())),
                new Html.Figure("Retries", count(work.retries())),
                new Html.Figure("Cells", count(summary.cells())),
                new Html.Figure("Core-hours", number(summary.coreHours(), 2)),
                new Html.Figure("Memory a rank", megabytes(summary.peakMemoryBytesPerRank()))))
        + Html.plots(plots)
        + phases(summary)
        + legs(summary.legs())
        + versions(summary.versions());
  }

  static String duration(double seconds) {
    if (seconds < 120) {
      return number(seconds) + " s";
    }
    return seconds < 7200 ? number(seconds / 60) + " min" : number(seconds / 3600) + " h";
  }

  private static String megabytes(long bytes) {
    return number(bytes / 1e6) + " MB";
  }

  private static String phases(Summary summary) {
    double total = summary.seconds().values().stream().mapToDouble(Double::doubleValue).sum();
    if (!(total > 0)) {
      return "";
    }
    StringBuilder rows =
        new StringBuilder("<h3>Where the time went</h3>\n<table class=\"bars\">\n");
    for (Map.Entry<String, Double> phase : summary.seconds().entrySet()) {
      long percent = Math.round(100 * phase.getValue() / total);
      rows.append(
          "<tr><th>%s</th><td>%s</td><td>%s %%</td><td><div style=\"width:%s%%\"></div></td></tr>\n"
              .formatted(
                  Markup.text(Markup.heading(phase.getKey())),
                  duration(phase.getValue()),
                  percent,
                  percent));
    }
    return rows + "</table>\n";
  }

  private static String legs(List<Summary.Leg> legs) {
    return "<h3>Legs of the run</h3>\n"
        + Html.table(
            List.of(
                "Started", "Ranks", "From day", "To day", "Wall time", "Memory a rank", "Status"),
            legs.stream()
                .skip(Math.max(0, legs.size() - MOST_LEGS))
                .map(
                    leg ->
                        List.of(
                            leg.started().replace("T", " ").replace("Z", " UTC"),
                            count(leg.ranks()),
                            number(leg.fromDay(), 4),
                            number(leg.toDay(), 4),
                            duration(leg.wallSeconds()),
                            megabytes(leg.peakMemoryBytesPerRank()),
                            leg.status()))
                .toList());
  }

  private static String versions(Summary.Versions versions) {
    return Html.note(
        "Calve %s \u00b7 PETSc %s \u00b7 %s \u00b7 Java %s"
            .formatted(versions.calve(), versions.petsc(), versions.mpi(), versions.java()));
  }
}
