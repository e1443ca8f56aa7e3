package calve.job;

import calve.material.Firn;
import calve.material.Tide;
import calve.param.Spatial;
import java.util.Optional;

/**
 * What sets a job apart from uniform ice in a still sea, beside its boundaries.
 *
 * @param temperature absent if one rate factor serves all the ice
 * @param enhancement multiplies the rate factor that follows from the temperature
 * @param channelWidth the distance between the walls that drag on a section
 */
public record Conditions(
    Optional<Temperature> temperature,
    double enhancement,
    Firn firn,
    Optional<Spatial> channelWidth,
    Tide tide,
    Optional<Meltwater> meltwater) {

  /**
   * Water in surface crevasses.
   *
   * @param fill the share of a crevasse's depth that is full
   * @param depth the water stands this much lower than that
   * @param start the time from which it is there
   */
  public record Meltwater(double density, double fill, double depth, double start) {}
}
