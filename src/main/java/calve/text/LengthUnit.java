package calve.text;

import java.util.Locale;
import java.util.OptionalDouble;

/** The units of length met in column headings and NetCDF attributes. */
public final class LengthUnit {
  private LengthUnit() {}

  /** The unit's length in metres; empty if it is not a known length. */
  public static OptionalDouble metres(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "")) {
      case "m", "meter", "meters", "metre", "metres", "masl", "mamsl" -> OptionalDouble.of(1);
      case "km", "kilometer", "kilometers", "kilometre", "kilometres" -> OptionalDouble.of(1000);
      case "cm", "centimeter", "centimeters", "centimetre", "centimetres" ->
          OptionalDouble.of(0.01);
      case "mm", "millimeter", "millimeters", "millimetre", "millimetres" ->
          OptionalDouble.of(0.001);
      case "ussurveyfoot", "ussurveyfeet", "ftus", "usft" -> OptionalDouble.of(1200.0 / 3937);
      case "ft", "foot", "feet" -> OptionalDouble.of(0.3048);
      default -> OptionalDouble.empty();
    };
  }
}
