package calve.job;

/** The condition on a face. Vectors have one entry a dimension, and NaN leaves that one free. */
public sealed interface Boundary {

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
}
