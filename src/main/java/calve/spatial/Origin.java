package calve.spatial;

/** Chooses the origin of a mesh's coordinates, so that those of a map lose no digits. */
public final class Origin {
  private static final double STEP = 10_000;

  private Origin() {}

  /** A round number near {@code coordinate}, and zero for a shape drawn near zero. */
  public static double near(double coordinate) {
    return STEP * (long) (coordinate / STEP);
  }
}
