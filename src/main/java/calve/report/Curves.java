package calve.report;

import calve.storage.SeriesFile;
import calve.storage.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The plots of a run's series against model time. A plot with nothing to show is left out. */
final class Curves {
  private static final int MOST_CURVES = 14;
  private static final int MOST_FURTHER_PLOTS = 16;
  private static final Axis TIME = Axis.fromZero("Time (days)");

  private final Summary summary;
  private final SeriesFile.Series series;
  private final double[] days;

  private record Curve(String label, double[] values) {
    boolean showsSomething() {
      return Arrays.stream(values).anyMatch(value -> Double.isFinite(value) && value != 0);
    }
  }

  Curves(Summary summary, SeriesFile.Series series) {
    this.summary = summary;
    this.series = series;
    this.days = series.column("day");
  }

  static boolean isSection(SeriesFile.Series series) {
    return !series.columns().contains("peak_surface_stress_y");
  }

  List<Plot> ice() {
    List<Plot> plots = new ArrayList<>();
    add(
        plots,
        "Crevasses",
        Axis.fromZero("Length (m)"),
        List.of(
            curve("Depth from the surface", "crevasse_depth", 1),
            curve("Height from the base", "basal_crevasse_height", 1)));
    add(
        plots,
        "Peak stress on the surface",
        Axis.fromZero("Largest principal stress (kPa)"),
        List.of(curve("", "peak_surface_stress", 1e-3)));
    add(
        plots,
        "Load on the most loaded tip",
        Axis.fromZero("Stress intensity (MPa m^0.5)"),
        List.of(curve("Load", "tip_load", 1e-6), curve("Toughness", "toughness", 1e-6)));
    for (String axis : List.of("x", "y", "z")) {
      add(
          plots,
          "Probes: displacement along " + axis,
          Axis.fromZero("Displacement (m)"),
          summary.measurements().probes().keySet().stream()
              .map(probe -> curve(probe, probe + "_u" + axis, 1))
              .toList());
    }
    add(
        plots,
        "Tip of the surface crevasse",
        Axis.linear("Height above sea level (m)"),
        List.of(curve("", "crevasse_tip_z", 1)));
    add(
        plots,
        "Energy spent on cracks",
        Axis.fromZero(isSection(series) ? "Energy (kJ per m of width)" : "Energy (MJ)"),
        List.of(curve("", "fracture_energy", isSection(series) ? 1e-3 : 1e-6)));
    summary.measurements().quantities().keySet().stream()
        .filter(
            name ->
                Arrays.stream(series.column(name)).filter(Double::isFinite).distinct().count() > 1)
        .filter(name -> !name.equals("tip_load"))
        .limit(MOST_FURTHER_PLOTS)
        .forEach(
            name ->
                add(
                    plots,
                    Markup.heading(name),
                    Axis.linear(label(name)),
                    List.of(curve("", name, 1))));
    return plots;
  }

  List<Plot> cost() {
    double[] seconds = new double[days.length];
    for (String phase : summary.seconds().keySet()) {
      double[] spent = series.column("seconds_" + phase);
      Arrays.setAll(seconds, i -> seconds[i] + (Double.isNaN(spent[i]) ? 0 : spent[i]));
    }
    List<Plot> plots = new ArrayList<>();
    add(
        plots,
        "Iterations in each step",
        Axis.log("Iterations (count)"),
        List.of(
            curve("Krylov", "krylov_iterations", 1),
            curve("Newton", "newton_steps", 1),
            curve("Passes of damage", "passes", 1)));
    add(plots, "Time for each step", Axis.log("Wall time (s)"), List.of(new Curve("", seconds)));
    if (varies(Arrays.stream(series.column("cells")))) {
      add(
          plots,
          "Size of the mesh",
          Axis.fromZero("Cells (count)"),
          List.of(curve("", "cells", 1)));
    }
    if (varies(Arrays.stream(series.column("step_days")).filter(length -> length > 0))) {
      add(plots, "Length of steps", Axis.log("Step (days)"), List.of(curve("", "step_days", 1)));
    }
    return plots;
  }

  /** The name and unit of a further column of the series. */
  private String label(String column) {
    if (column.endsWith("_volume")) {
      return isSection(series) ? "Area in section (m\u00b2)" : "Volume (m\u00b3)";
    } else if (column.matches(".*front_[xy]")) {
      return "Mean " + column.charAt(column.length() - 1) + " of the front (m)";
    }
    return switch (column) {
      case "budget_error" -> "Error (share of the first volume)";
      case "calving_rate" -> "Calving rate (m/year)";
      case "velocity_misfit" -> "Misfit (m/year)";
      case "velocity_misfit_relative" -> "Misfit (share of the speed)";
      case "rank_load" -> "Busiest rank's cells (times the mean)";
      case "crack_overlap" -> "Overlap (m)";
      default -> Markup.heading(column) + " (SI)";
    };
  }

  private static boolean varies(DoubleStream values) {
    var range = values.filter(Double::isFinite).summaryStatistics();
    return range.getMax() > 1.001 * range.getMin();
  }

  private Curve curve(String label, String column, double factor) {
    return new Curve(label, Arrays.stream(series.column(column)).map(v -> v * factor).toArray());
  }

  private void add(List<Plot> plots, String title, Axis axis, List<Curve> curves) {
    List<Curve> shown = curves.stream().filter(Curve::showsSomething).toList();
    if (shown.isEmpty()) {
      return;
    }
    String which = shown.size() > MOST_CURVES ? " (the first " + MOST_CURVES + ")" : "";
    Plot plot = new Plot(title + which, TIME, axis);
    shown.stream().limit(MOST_CURVES).forEach(curve -> plot.line(curve.label, days, curve.values));
    plot.events("Calving", summary.calving().stream().mapToDouble(Summary.Berg::day).toArray());
    plots.add(plot);
  }
}
