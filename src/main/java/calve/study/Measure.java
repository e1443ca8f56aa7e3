package calve.study;

import calve.text.Units;
import java.util.Locale;

/** What a calving law predicts. */
enum Measure {
  TIME("Time to calving", "days", -3),
  SIZE("Berg length", "m", 1),
  RATE("Calving rate", "m a year", 4);

  private final String title;
  private final String unit;
  private final int paperExponent;

  Measure(String title, String unit, int paperExponent) {
    this.title = title;
    this.unit = unit;
    this.paperExponent = paperExponent;
  }

  double of(Calvings calvings) {
    return switch (this) {
      case TIME -> calvings.days();
      case SIZE -> calvings.length();
      case RATE -> calvings.retreat() / calvings.days() * Units.YEAR / Units.DAY;
    };
  }

  String title() {
    return title;
  }

  String unit() {
    return unit;
  }

  /** The power of the thickness that Stocek, Arthern and Marsh find. */
  int paperExponent() {
    return paperExponent;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
