package calve.job;

import calve.param.Place;
import calve.param.Spatial;
import calve.spatial.Interval;
import java.nio.file.Path;
import java.util.Optional;

/** The condition on a face. Vectors have one entry a dimension, and NaN leaves that one free. */
public sealed interface Boundary {

  /** Whether nothing but the sea, and what floats in it, acts on the face. */
  default boolean isOcean() {
    return this instanceof Ocean || this instanceof BackStress;
  }

  /** Sea below z = 0, air above. */
  record Ocean() implements Boundary {}

  /** No motion along the normal, and no friction. */
  record Slip() implements Boundary {}

  /** No motion. */
  record Fixed() implements Boundary {}

  /** A steady velocity, in metres a second. */
  record Velocity(double[] velocity) implements Boundary {}

  /** A displacement reached at a steady rate in {@code over} seconds (0: at once), then held. */
  record Displacement(double[] displacement, double over) implements Boundary {}

  /**
   * The horizontal velocity of a map's two variables, which are empty for a file's only one.
   *
   * @param extend the cells by which the map is carried into its fill
   */
  record Mapped(Path xFile, String x, Path yFile, String y, int extend, Place place)
      implements Boundary {}

  /** Ocean, and a horizontal push between two heights above the sea. */
  record BackStress(double stress, Interval heights) implements Boundary {}

  /**
   * Sliding on a bed.
   *
   * @param coefficient Coulomb's or Weertman's
   * @param limit Weertman's drag is at most this times the effective pressure
   * @param bed its z, if the job gives it
   * @param stiffness of the bed, in pascals a metre
   */
  record Friction(
      boolean isCoulomb,
      Spatial coefficient,
      double exponent,
      double limit,
      boolean liftsOff,
      Optional<Spatial> bed,
      double stiffness,
      Place place)
      implements Boundary {}
}
