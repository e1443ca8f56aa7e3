package calve.param;

import calve.spatial.Curve;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;

/** A quantity that may vary over the map, in its key's unit. */
public sealed interface Spatial {
  /** What a quantity is, which says how a map's units are taken. */
  enum Measure {
    AS_GIVEN,
    CELSIUS,
    METRES_A_YEAR
  }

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
  record Mapped(Path file, String variable, double min, double max, Place place)
      implements Spatial {}
}
