package calve.report;

import static calve.report.Markup.number;

import calve.storage.Numbers;
import calve.storage.SeriesFile;
import calve.storage.Summary;
import calve.text.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;

/**
 * What came of a run: in a sentence, in a few figures, and berg by berg.
 *
 * @param unbreakable whether the job leaves fracture out, so that whole ice is no finding
 */
record Outcome(Summary summary, SeriesFile.Series series, boolean unbreakable) {
  private static final int MOST_BERGS = 500;

  String sentence() {
    String day = "day " + number(summary.day(), 4);
    return switch (summary.status()) {
      case "calved" -> StringUtils.capitalize(calving()) + ".";
      case "finished" -> "In " + span() + ", " + soFar() + ".";
      case "running" -> "Running, at " + day + ": so far " + soFar() + ".";
      case "failed" -> "The run failed after " + day + ". Until then " + soFar() + ".";
      default -> "The run was stopped at " + day + ". Until then " + soFar() + ".";
    };
  }

  String remark(String lastWritten) {
    return switch (summary.status()) {
      case "running" -> "The run last wrote its results at " + lastWritten + ".";
      case "interrupted" -> "It goes on with --resume.";
      default -> StringUtils.capitalize(Objects.requireNonNullElse(summary.failure(), ""));
    };
  }

  private String span() {
    return summary.day() == 0
        ? "the elastic response"
        : number(summary.day(), 4) + (summary.day() == 1 ? " day" : " days");
  }

  private String soFar() {
    if (unbreakable) {
      return "the ice stayed whole, as the job has no [fracture]";
    }
    if (!summary.calving().isEmpty()) {
      return calving();
    }
    double[] severed = series.column("severed_volume");
    return IntStream.range(0, severed.length)
        .filter(row -> severed[row] > 0)
        .mapToObj(
            row -> "a crack cut through the ice on day " + number(series.column("day")[row], 4))
        .map(cut -> cut + ", but the piece reaches the window's edge and is no berg")
        .findFirst()
        .orElse("no berg broke off" + cracks());
  }

  private String cracks() {
    double depth = summary.measurements().crevasseDepth();
    double height = summary.measurements().basalCrevasseHeight();
    String basal = "a basal crevasse reached " + number(height) + " m up";
    if (depth > 0) {
      String surface = "; a surface crevasse reached " + number(depth) + " m down";
      return height > 0 ? surface + ", and " + basal : surface;
    }
    return height > 0 ? "; " + basal : ", and no crevasse opened";
  }

  private String calving() {
    List<Summary.Berg> bergs = summary.calving();
    if (bergs.isEmpty()) {
      return "a berg broke off";
    }
    String length = number(bergs.get(0).length()) + " m long";
    String day = "on day " + number(bergs.get(0).day(), 4);
    return bergs.size() == 1
        ? "a berg " + length + " broke off " + day
        : bergs.size() + " bergs broke off: the first, " + length + ", " + day;
  }

  String figures() {
    Summary.Measurements last = summary.measurements();
    List<Html.Figure> figures = new ArrayList<>();
    figures.add(new Html.Figure("Model time", number(summary.day(), 4) + " days"));
    if (!unbreakable) {
      figures.add(new Html.Figure("Crevasse depth", number(last.crevasseDepth()) + " m"));
      figures.add(new Html.Figure("Basal crevasse", number(last.basalCrevasseHeight()) + " m"));
    }
    Summary.Peak peak = last.peakSurfaceStress();
    if (peak != null) {
      figures.add(new Html.Figure("Peak surface stress", number(peak.value() / 1e3) + " kPa"));
    }
    if (last.severedVolume() > 0) {
      double severed = last.severedVolume();
      String volume =
          isSection() ? number(severed) + " m\u00b2" : number(severed / 1e9) + " km\u00b3";
      figures.add(new Html.Figure("Severed", volume));
    }
    figures.add(new Html.Figure("Unknowns", Format.count(summary.unknowns())));
    figures.add(new Html.Figure("Wall time", Cost.duration(summary.wallSeconds())));
    return Html.figures(figures);
  }

  /** A table, with a column for each further size or place that the bergs record. */
  String bergs() {
    List<Summary.Berg> bergs = summary.calving();
    if (bergs.isEmpty()) {
      return "";
    }
    List<String> further =
        bergs.stream()
            .flatMap(berg -> berg.extras().keySet().stream())
            .distinct()
            .filter(name -> bergs.stream().allMatch(berg -> extra(berg, name).length <= 3))
            .toList();
    String volume = (isSection() ? "Area (" : "Volume (") + volumeUnit() + ")";
    List<String> headings = new ArrayList<>(List.of("Berg", "Day", "Length (m)", volume));
    further.forEach(name -> headings.add(Markup.heading(name)));
    List<List<String>> rows = new ArrayList<>();
    for (Summary.Berg berg : bergs.subList(0, Math.min(MOST_BERGS, bergs.size()))) {
      List<String> row = new ArrayList<>(List.of(Format.count(rows.size() + 1L)));
      row.addAll(List.of(number(berg.day(), 4), number(berg.length()), number(berg.volume())));
      for (String name : further) {
        row.add(
            Arrays.stream(extra(berg, name))
                .mapToObj(Markup::number)
                .collect(Collectors.joining("; ")));
      }
      rows.add(row);
    }
    String rest = bergs.size() > MOST_BERGS ? " The later bergs are in summary.json." : "";
    return Html.table(headings, rows)
        + Html.note("Sizes and places refer to the ice's initial shape." + rest);
  }

  private static double[] extra(Summary.Berg berg, String name) {
    Numbers numbers = berg.extras().get(name);
    return numbers == null ? new double[0] : numbers.values();
  }

  private boolean isSection() {
    return Curves.isSection(series);
  }

  private String volumeUnit() {
    return isSection() ? "m\u00b2" : "m\u00b3";
  }
}
