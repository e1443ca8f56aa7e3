package calve.job;

import calve.param.Spatial;
import calve.spatial.Curve;

/** The temperature of ice that is not the same all through, in degrees Celsius. */
public sealed interface Temperature {
  /** Linear in depth. */
  record Linear(Spatial surface, Spatial base) implements Temperature {}

  /** By depth below the surface: in metres or, if {@code relative}, in local thicknesses. */
  record Profile(Curve byDepth, boolean relative) implements Temperature {}
}
