package calve.param;

import calve.text.Units;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Durations as people write them, such as "10 days", to and from seconds. */
public final class Durations {

  static final String NUMBER = "[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";

  private record Unit(String name, double seconds, List<String> abbreviations) {
    boolean answersTo(String word) {
      return word.equals(name) || word.equals(name + "s") || abbreviations.contains(word);
    }
  }

  private static final Unit WEEK = new Unit("week", 7 * Units.DAY, List.of());
  private static final List<Unit> UNITS =
      List.of(
          new Unit("year", Units.YEAR, List.of("a", "y", "yr", "yrs")),
          WEEK,
          new Unit("day", Units.DAY, List.of("d")),
          new Unit("hour", Units.HOUR, List.of("h", "hr", "hrs")),
          new Unit("minute", Units.MINUTE, List.of("min", "mins")),
          new Unit("second", 1, List.of("s", "sec", "secs")));
  private static final Pattern DURATION = Pattern.compile("\\h*(" + NUMBER + ")\\h*(\\p{L}+)\\h*");

  private Durations() {}

  /** The seconds in a number with its unit; empty unless that is finite and not negative. */
  public static OptionalDouble parse(String text) {
    Matcher parts = DURATION.matcher(text);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    return UNITS.stream()
        .filter(unit -> unit.answersTo(parts.group(2).toLowerCase(Locale.ROOT)))
        .mapToDouble(unit -> Double.parseDouble(parts.group(1)) * unit.seconds() + 0.0)
        .filter(seconds -> seconds >= 0 && Double.isFinite(seconds))
        .findFirst();
  }

  /** In the largest unit that gives a short number, which {@link #parse} reads back exactly. */
  public static String format(double seconds) {
    for (Unit unit : UNITS) {
      double count = Math.rint(seconds / unit.seconds() * 100) / 100;
      if (!unit.equals(WEEK) && count >= 1 && count * unit.seconds() == seconds) {
        return TomlText.number(count) + " " + unit.name() + (count == 1 ? "" : "s");
      }
    }
    return seconds == 0 ? "0 days" : TomlText.number(seconds) + " seconds";
  }
}
