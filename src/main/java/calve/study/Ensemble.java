package calve.study;

import calve.report.Plot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Runs that differ in their seed alone.
 *
 * @param label their other values
 */
record Ensemble(String label, List<SweepOutcome> runs) {
  /**
   * A measure over the members that calved.
   *
   * @param deviation the standard deviation of one member; NaN if there is only one
   */
  record Spread(double mean, double deviation, double min, double median, double max) {}

  static boolean isSeed(String key) {
    return key.matches(".*[._]seed");
  }

  /** None if no seed is varied. */
  static List<Ensemble> allOf(List<SweepOutcome> runs, List<String> keys) {
    List<String> others = keys.stream().filter(key -> !isSeed(key)).toList();
    List<Ensemble> ensembles = new ArrayList<>();
    if (others.size() < keys.size()) {
      Family.group(runs, run -> run.run().changes().describe(others))
          .forEach((label, members) -> ensembles.add(new Ensemble(label, members)));
    }
    return ensembles;
  }

  int calved() {
    return (int) runs.stream().filter(run -> run.events() > 0).count();
  }

  /** Of first calvings. */
  Optional<Spread> spread(Measure measure) {
    double[] values = values(measure);
    int count = values.length;
    if (count == 0) {
      return Optional.empty();
    }
    double mean = Arrays.stream(values).sum() / count;
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    double median = (values[(count - 1) / 2] + values[count / 2]) / 2;
    return Optional.of(
        new Spread(mean, Math.sqrt(squares / (count - 1)), values[0], median, values[count - 1]));
  }

  SweepFindings.Passage passage() {
    List<String> lines = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      spread(measure).ifPresent(spread -> lines.add(describe(measure, spread)));
    }
    return new SweepFindings.Passage(
        "Ensemble%s: %s of %s seeds calved%s."
            .formatted(
                label.isEmpty() ? "" : " with " + label,
                calved(),
                runs.size(),
                calved() > 0 && calved() < runs.size() ? "; the figures are of those alone" : ""),
        lines);
  }

  /** Draws the share of all members that have a value up to x, as a staircase. */
  void addShares(Measure measure, Plot plot) {
    double[] values = values(measure);
    double[] x = new double[2 * values.length];
    double[] share = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      int reached = (i + 1) / 2;
      x[i] = values[i / 2];
      share[i] = 100.0 * reached / runs.size();
    }
    plot.line(label, x, share);
  }

  /** In rising order. */
  private double[] values(Measure measure) {
    return runs.stream()
        .flatMap(run -> run.calvings(Calvings.Kind.FIRST).stream())
        .mapToDouble(measure::of)
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private String describe(Measure measure, Spread spread) {
    boolean imposed =
        measure != Measure.TIME && runs.stream().anyMatch(run -> !run.imposedBy().isEmpty());
    return "%s: mean %s %s%s, median %s, from %s to %s%s."
        .formatted(
            measure.title(),
            Figures.rough(spread.mean),
            measure.unit(),
            Double.isNaN(spread.deviation) ? "" : ", deviation " + Figures.rough(spread.deviation),
            Figures.rough(spread.median),
            Figures.rough(spread.min),
            Figures.rough(spread.max),
            imposed ? " [imposed]" : "");
  }
}
