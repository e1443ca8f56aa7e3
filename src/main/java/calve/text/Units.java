package calve.text;

/** The units that users speak in, in SI. */
public final class Units {
  public static final double MINUTE = 60;
  public static final double HOUR = 60 * MINUTE;
  public static final double DAY = 24 * HOUR;
  public static final double YEAR = 365.25 * DAY;

  /** Zero degrees Celsius. */
  public static final double KELVIN = 273.15;

  private Units() {}

  /** Degrees Celsius, of a temperature of ice that is given in those or in kelvin. */
  public static double celsius(double given) {
    return given > KELVIN / 2 ? given - KELVIN : given;
  }
}
