package calve.param;

import calve.spatial.Curve;
import java.nio.file.Path;

/** A quantity that may vary over the map, in its key's unit. */
public sealed interface Spatial {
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
