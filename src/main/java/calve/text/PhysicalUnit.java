package calve.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit as data files write it: "m/yr", "kg m-2 s-1", "MPa m^-1/3 a^1/3". UDUNITS would not do: it
 * has no fractional powers, which laws of sliding need, and its "a" is an area.
 *
 * @param factor the unit in SI
 * @param length with time and mass, the powers of its dimensions
 */
public record PhysicalUnit(double factor, double length, double time, double mass) {
  public static final PhysicalUnit ONE = new PhysicalUnit(1, 0, 0, 0);

  /** Enough for a third that is written as 0.33. */
  private static final double POWER_TOLERANCE = 0.01;

  private static final int LONGEST = 100;
  private static final String NUMBER = "([+-]?\\d+(?:\\.\\d+)?)(?:/(\\d+(?:\\.\\d+)?))?";
  private static final Pattern POWER =
      Pattern.compile("(?: *\\^ *| +(?=-))?(?:[({] *" + NUMBER + " *[)}]|" + NUMBER + ")");
  private static final Pattern TOKEN = Pattern.compile("[ *.\u00b7]*(\\p{L}+|1|[/()]|$)");

  /** Empty if the text is no unit that is known here. */
  public static Optional<PhysicalUnit> parse(String text) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace('\u2212', '-')
            .replace("**", "^")
            .replaceAll("[_\\[\\]]", " ")
            .replaceAll("\\bper\\b", "/")
            .strip();
    return plain.length() > LONGEST ? Optional.empty() : new Parser(plain).product(false);
  }

  public boolean hasDimensionOf(PhysicalUnit other) {
    return Math.abs(length - other.length) < POWER_TOLERANCE
        && Math.abs(time - other.time) < POWER_TOLERANCE
        && Math.abs(mass - other.mass) < POWER_TOLERANCE;
  }

  /** This times a power of another. */
  public PhysicalUnit times(PhysicalUnit other, double power) {
    return new PhysicalUnit(
        factor * Math.pow(other.factor, power),
        length + power * other.length,
        time + power * other.time,
        mass + power * other.mass);
  }

  private static Optional<PhysicalUnit> named(String word) {
    return Optional.ofNullable(
        switch (word) {
          case "1" -> ONE;
          case "s", "sec", "second", "seconds" -> seconds(1);
          case "h", "hr", "hour", "hours" -> seconds(Units.HOUR);
          case "d", "day", "days" -> seconds(Units.DAY);
          case "month", "months" -> seconds(Units.YEAR / 12);
          case "a", "y", "yr", "yrs", "year", "years", "annum" -> seconds(Units.YEAR);
          case "kg" -> new PhysicalUnit(1, 0, 0, 1);
          case "n" -> new PhysicalUnit(1, 1, -2, 1);
          case "pa" -> pascals(1);
          case "kpa" -> pascals(1e3);
          case "bar" -> pascals(1e5);
          case "mpa" -> pascals(1e6);
          default ->
              LengthUnit.metres(word).stream()
                  .mapToObj(metres -> new PhysicalUnit(metres, 1, 0, 0))
                  .findFirst()
                  .orElse(null);
        });
  }

  private static PhysicalUnit seconds(double count) {
    return new PhysicalUnit(count, 0, 1, 0);
  }

  private static PhysicalUnit pascals(double count) {
    return new PhysicalUnit(count, -1, -2, 1);
  }

  /** Recursive descent. A slash divides by the next factor alone. */
  private static final class Parser {
    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    Optional<PhysicalUnit> product(boolean inBrackets) {
      PhysicalUnit product = ONE;
      int sign = 1;
      for (Matcher token = next(TOKEN); token != null; token = next(TOKEN)) {
        String word = token.group(1);
        if (word.isEmpty() || word.equals(")")) {
          return sign > 0 && inBrackets != word.isEmpty() ? Optional.of(product) : Optional.empty();
        } else if (word.equals("/")) {
          sign = -1;
          continue;
        }
        Optional<PhysicalUnit> factor = word.equals("(") ? product(true) : named(word);
        if (factor.isEmpty()) {
          break;
        }
        product = product.times(factor.get(), sign * power());
        sign = 1;
      }
      return Optional.empty();
    }

    private double power() {
      Matcher power = next(POWER);
      if (power == null) {
        return 1;
      }
      int first = power.group(1) == null ? 3 : 1;
      String below = power.group(first + 1);
      return Double.parseDouble(power.group(first))
          / (below == null ? 1 : Double.parseDouble(below));
    }

    private @Nullable Matcher next(Pattern pattern) {
      Matcher found = pattern.matcher(text).region(at, text.length());
      if (!found.lookingAt()) {
        return null;
      }
      at = found.end();
      return found;
    }
  }
}
