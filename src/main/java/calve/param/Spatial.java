package calve.param;

import calve.spatial.Curve;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;

/** A quantity that may vary over the map, in its key's unit. */
public sealed interface Spatial {
  /**
   * The unit into which a map's values are converted.
   *
   * @param iceDensity turns a mass or a depth of water into a thickness of ice; NaN if none may be
   *     given
   */
  record Measure(String unit, double iceDensity) {
    public static final Measure NUMBER = of("1");
    public static final Measure METRES = of("m");
    public static final Measure CELSIUS = of("degC");
    public static final Measure METRES_A_YEAR = of("m/year");

    public static Measure of(String unit) {
      return new Measure(unit, Double.NaN);
    }

    /** Metres of ice a year. */
    public static Measure iceRate(double density) {
      return new Measure(METRES_A_YEAR.unit, density);
    }
  }

  /** What a job says of a map, in place of what its file says. Either may be empty. */
  record Labels(String crs, String units) {}

  /** Turns such a quantity into a function of x and y in a mesh's own coordinates. */
  interface Placer {
    DoubleBinaryOperator place(Spatial spatial, Measure measure);
  }

  record Uniform(double value) implements Spatial {}

  /** Linear between points in x, and level beyond them. */
  record AlongX(Curve curve) implements Spatial {}

  /**
   * A variable of a map, which is read when the ice's extent is known.
   *
   * @param variable empty for the file's only one
   * @param min with max, the values that its key allows
   */
  record Mapped(Path file, String variable, Labels labels, double min, double max, Place place)
      implements Spatial {}
}
