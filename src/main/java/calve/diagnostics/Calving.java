package calve.diagnostics;

/**
 * A berg that broke off. Sizes refer to the initial shape.
 *
 * @param volume in cubic metres; an area in 2D
 * @param length the volume over the berg's thickness and, in 3D, over its width
 * @param extras further keys of this berg in the summary; checkpoints keep them
 */
public record Calving(double day, double volume, double length, Extras extras) {
  public Calving(double day, double volume, double length) {
    this(day, volume, length, Extras.NONE);
  }
}
