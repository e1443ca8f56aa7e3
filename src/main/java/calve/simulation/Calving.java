package calve.simulation;

/**
 * A berg that broke off. Sizes refer to the initial shape.
 *
 * @param volume in cubic metres; an area in 2D
 * @param length the volume over the berg's thickness and, in 3D, over its width
 */
public record Calving(double day, double volume, double length) {}
