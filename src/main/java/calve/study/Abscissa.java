package calve.study;

import calve.failure.BadInput;
import calve.param.Durations;
import calve.text.Units;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What laws are fitted against: the mean thickness, however it was changed, or a key's value. */
record Abscissa(String key, String unit) {
  static final Abscissa THICKNESS = new Abscissa("geometry.thickness", "m");

  private static final Pattern NUMBER =
      Pattern.compile("\"?\\+?((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?)\\s*(H?)\"?");

  /** Empty if nothing but seeds and words vary. */
  static Optional<Abscissa> choose(List<SweepRun> runs, List<String> keys, Optional<String> asked) {
    Optional<Abscissa> thickness = Optional.of(THICKNESS).filter(h -> h.suits(runs));
    if (asked.isEmpty()) {
      return thickness.or(
          () ->
              keys.stream()
                  .filter(key -> !Ensemble.isSeed(key))
                  .flatMap(key -> of(key, runs).stream())
                  .findFirst());
    }
    Optional<Abscissa> chosen =
        asked.get().equals(THICKNESS.key) ? thickness : of(asked.get(), runs);
    if (chosen.isEmpty() || Ensemble.isSeed(asked.get())) {
      throw new BadInput(
          ("--against %s: a power law needs a key that is varied, is no seed, and has a positive"
                  + " number in every run. This sweep varies %s.")
              .formatted(asked.get(), String.join(", ", keys)));
    }
    return chosen;
  }

  boolean isThickness() {
    return equals(THICKNESS);
  }

  /** NaN if the run's value is no number in this unit. */
  double of(SweepRun run) {
    if (isThickness()) {
      return run.setup().thickness();
    }
    String text = run.changes().value(key);
    if (unit.equals("days")) {
      return Durations.parse(text.replace("\"", "")).orElse(Double.NaN) / Units.DAY;
    }
    Matcher number = NUMBER.matcher(text);
    return number.matches() && number.group(2).equals(unit)
        ? Double.parseDouble(number.group(1))
        : Double.NaN;
  }

  String name() {
    return isThickness() ? "thickness" : key;
  }

  /** A value with its unit. */
  String show(double value) {
    return Figures.rough(value) + (unit.isEmpty() ? "" : " " + unit);
  }

  /** "H" is a length in thicknesses here, and never hours. */
  private static Optional<Abscissa> of(String key, List<SweepRun> runs) {
    return List.of("", "H", "days").stream()
        .map(unit -> new Abscissa(key, unit))
        .filter(abscissa -> abscissa.suits(runs))
        .findFirst();
  }

  private boolean suits(List<SweepRun> runs) {
    return runs.stream().allMatch(run -> of(run) > 0 && Double.isFinite(of(run)))
        && runs.stream().mapToDouble(this::of).distinct().count() > 1;
  }
}
