package calve.site;

import calve.param.Spatial;
import calve.text.Format;
import calve.text.PhysicalUnit;
import calve.text.Units;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Converts a map's values from the units that it states into those of a job's key. */
final class MapUnits {
  private static final double WATER_DENSITY = 1000;
  private static final PhysicalUnit DENSITY = new PhysicalUnit(1, -3, 0, 1);
  private static final String WATER = "\\bw\\.? ?e(q(uiv(alent)?)?)?\\b\\.?|water";

  /** What says of which stuff a depth is, and from where a height counts. */
  private static final String REMARKS =
      WATER + "|\\b(of|ice|i\\.? ?e|eq(uiv(alent)?)?|a\\.?s\\.?l|above sea level)\\b\\.?|\\( *\\)";

  private MapUnits() {}

  /** Whether the text says nothing that could be converted. */
  static boolean isUnstated(String units) {
    return units.matches("(?i)|-+|1|none|unknown|n/?a|unitless|dimensionless");
  }

  /** Empty if the units are unknown, or are those of another quantity. */
  static Optional<DoubleUnaryOperator> conversion(String units, Spatial.Measure wanted) {
    if (wanted.equals(Spatial.Measure.CELSIUS)) {
      return temperature(units);
    }
    PhysicalUnit target = PhysicalUnit.parse(wanted.unit()).orElseThrow();
    if (isUnstated(units) || units.equalsIgnoreCase("SI")) {
      double factor = isUnstated(units) ? 1 : 1 / target.factor();
      return Optional.of(value -> factor * value);
    }
    String text = units.toLowerCase(Locale.ROOT).replace('_', ' ');
    boolean isWater = Pattern.compile(WATER).matcher(text).find();
    String bare =
        text.replaceAll(REMARKS, " ")
            .replaceAll("\\( *\\)", " ")
            // A law's exponent may be left as a letter.
            .replaceAll(
                "(\\^[({]?-?)1/[mn]\\b", "$1" + Format.format("%.15f", -target.length() - 1));
    return Stream.of(bare, asSpeed(bare))
        .flatMap(spelling -> PhysicalUnit.parse(spelling).stream())
        .mapToDouble(given -> factor(given, target, isWater, wanted.iceDensity()))
        .filter(Double::isFinite)
        .<DoubleUnaryOperator>mapToObj(factor -> value -> factor * value)
        .findFirst();
  }

  /** NaN if there is none. */
  private static double factor(
      PhysicalUnit given, PhysicalUnit target, boolean isWater, double iceDensity) {
    double ratio = given.factor() / target.factor();
    if (given.hasDimensionOf(target)) {
      return isWater ? ratio * WATER_DENSITY / iceDensity : ratio;
    }
    return given.hasDimensionOf(target.times(DENSITY, 1)) ? ratio / iceDensity : Double.NaN;
  }

  /** Speeds are also written without their slash, as in "myr-1" and "MetersPerDay". */
  private static String asSpeed(String text) {
    return text.replaceAll("ice|eq(uivalent)?|per|-1|[^a-z0-9]", "")
        .replaceFirst("^(met(?:er|re)s?(?=.)|k?m)([a-z]+)$", "$1/$2");
  }

  private static Optional<DoubleUnaryOperator> temperature(String units) {
    String scale = units.toLowerCase(Locale.ROOT).replaceAll("deg(rees?)?|[^a-z]", "");
    if (scale.matches("f|fahrenheit")) {
      return Optional.of(value -> (value - 32) / 1.8);
    }
    // No ice has a number of kelvin that could be one of degrees Celsius, so the value tells.
    return isUnstated(units) || scale.matches("|k|kelvins?|o?c|cel[sc]ius|centigrade")
        ? Optional.of(Units::celsius)
        : Optional.empty();
  }
}
