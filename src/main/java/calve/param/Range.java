package calve.param;

/** The finite numbers that a parameter allows, and the words for them. */
public record Range(double min, double max, String words) {
  public static final Range ANY = new Range(-Double.MAX_VALUE, Double.MAX_VALUE, "");
  public static final Range POSITIVE = new Range(Double.MIN_VALUE, Double.MAX_VALUE, " above 0");
  public static final Range NOT_NEGATIVE = new Range(0, Double.MAX_VALUE, ", 0 or more");

  public static final Range DELAY = new Range(0, Double.MAX_VALUE, "");
  public static final Range LENGTH = between(1e-9, 1e8);
  public static final Range DISTANCE = between(0, 1e8);
  public static final Range DENSITY = between(10, 1e5);
  public static final Range STRESS = between(0, 1e8);
  public static final Range TOLERANCE = between(1e-15, 0.5);

  public static Range between(double min, double max) {
    return new Range(min, max, " from " + TomlText.number(min) + " to " + TomlText.number(max));
  }

  public boolean contains(double number) {
    return number >= min && number <= max;
  }
}
