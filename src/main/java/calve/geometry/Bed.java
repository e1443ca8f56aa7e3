package calve.geometry;

/** The rock or sea floor under the ice. */
@FunctionalInterface
public interface Bed {
  /** Its z at a map position, or NaN where it is not known. A section ignores y. */
  double elevation(double x, double y);
}
