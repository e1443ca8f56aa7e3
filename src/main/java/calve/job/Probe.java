package calve.job;

import calve.param.Place;

/**
 * A material point whose displacement is recorded.
 *
 * @param at its initial map coordinates, z last; z is NaN unless {@code level} is {@code GIVEN}
 */
public record Probe(String name, double[] at, Level level, Place place) {

  /** How the probe's height is given. */
  public enum Level {
    GIVEN,
    SURFACE,
    BASE
  }
}
