package calve.study;

import calve.job.Fracture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Runs that share one law: they differ in the abscissa, in what changes with it, and in seeds.
 *
 * @param label the values that set it apart from other families; empty if it is the only one
 */
record Family(String label, Abscissa abscissa, List<SweepOutcome> runs) {
  /** Keys that take several values at one value of the abscissa part the families. */
  static List<Family> allOf(List<SweepOutcome> runs, List<String> keys, Abscissa abscissa) {
    Map<Double, List<SweepOutcome>> atOneValue = group(runs, run -> abscissa.of(run.run()));
    List<String> parting =
        keys.stream()
            .filter(key -> !Ensemble.isSeed(key) && !key.equals(abscissa.key()))
            .filter(key -> atOneValue.values().stream().anyMatch(some -> varies(key, some)))
            .toList();
    List<Family> families = new ArrayList<>();
    group(runs, run -> run.run().changes().describe(parting))
        .forEach((label, members) -> families.add(new Family(label, abscissa, members)));
    return families;
  }

  /** In the order of the runs. */
  static <K> Map<K, List<SweepOutcome>> group(
      List<SweepOutcome> runs, Function<SweepOutcome, K> by) {
    return runs.stream()
        .collect(Collectors.groupingBy(by, LinkedHashMap::new, Collectors.toList()));
  }

  double x(SweepOutcome run) {
    return abscissa.of(run.run());
  }

  /** What else changes along the family, so that its laws are not of the abscissa alone. */
  List<String> notes(List<String> keys) {
    List<String> notes = new ArrayList<>();
    List<String> others =
        keys.stream()
            .filter(
                key -> !Ensemble.isSeed(key) && !key.equals(abscissa.key()) && varies(key, runs))
            .toList();
    if (!others.isEmpty()) {
      notes.add(
          "With the %s, %s changed too.".formatted(abscissa.name(), String.join(", ", others)));
    }
    if (abscissa.isThickness() && notchesScale()) {
      notes.add(
          "The notch's distance from the front goes as the thickness. That imposes the berg's"
              + " exponent, and as much of the rate's, but not the time's.");
    }
    List<String> unfixed = new ArrayList<>();
    range("l", "m", Fracture::lengthScale).ifPresent(unfixed::add);
    range("Gc", "J/m^2", f -> f.law().fractureEnergy()).ifPresent(unfixed::add);
    if (!unfixed.isEmpty()) {
      String paper = abscissa.isThickness() ? " The paper holds both fixed." : "";
      notes.add("Not held fixed: " + String.join(", and ", unfixed) + "." + paper);
    } else if (abscissa.isThickness()) {
      runs.get(0).setup().fracture().map(Family::heldFixed).ifPresent(notes::add);
    }
    return notes;
  }

  private boolean notchesScale() {
    double[] shares =
        runs.stream()
            .mapToDouble(run -> run.setup().notchFromFront() / run.setup().thickness())
            .toArray();
    return Arrays.stream(shares).allMatch(share -> Math.abs(share / shares[0] - 1) < 1e-6);
  }

  private static String heldFixed(Fracture fracture) {
    return "Held fixed, as in the paper: l at %s m, and Gc at %s J/m^2."
        .formatted(
            Figures.rough(fracture.lengthScale()), Figures.rough(fracture.law().fractureEnergy()));
  }

  private Optional<String> range(String name, String unit, ToDoubleFunction<Fracture> value) {
    DoubleSummaryStatistics values =
        runs.stream()
            .flatMap(run -> run.setup().fracture().stream())
            .mapToDouble(value)
            .summaryStatistics();
    if (!(values.getMax() > (1 + 1e-9) * values.getMin())) {
      return Optional.empty();
    }
    return Optional.of(
        "%s, which goes from %s to %s %s"
            .formatted(name, Figures.rough(values.getMin()), Figures.rough(values.getMax()), unit));
  }

  private static boolean varies(String key, List<SweepOutcome> runs) {
    return runs.stream().map(run -> run.run().changes().value(key)).distinct().count() > 1;
  }
}
