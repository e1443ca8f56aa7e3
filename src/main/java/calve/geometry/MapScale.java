package calve.geometry;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.raster.Window;
import calve.text.Format;
import java.util.Optional;

/**
 * How a projection stretches the ice. Calve takes the map's metres for true ones.
 *
 * @param factor the map's metres for a true metre, where that is furthest from 1
 */
public record MapScale(Crs crs, double factor) {
  /** The standard polar maps stay within this from the pole to 59 degrees. */
  private static final double MOST = 0.05;

  private static final double NOTICEABLE = 0.01;

  /** The scale over some ice. Refuses a projection that distorts it by much. */
  public static MapScale of(Crs crs, Window ice, String source) {
    double worst = 1;
    for (int at = 0; at < 9; at++) {
      int column = at % 3;
      int row = at / 3;
      double factor =
          crs.scale(
              ice.xMin() + (ice.xMax() - ice.xMin()) * column / 2,
              ice.yMin() + (ice.yMax() - ice.yMin()) * row / 2);
      worst = Double.isNaN(worst) || Math.abs(factor - 1) <= Math.abs(worst - 1) ? worst : factor;
    }
    if (!(Math.abs(worst - 1) <= MOST)) {
      String fault =
          Double.isNaN(worst)
              ? "is not on the Earth"
              : "has " + Format.rough(worst) + " map metres to a true metre";
      throw new BadInput(
          Format.format(
              "%s is in %s, in which the ice at %s %s. Name a projection that suits the place in"
                  + " geometry.crs, such as \"EPSG:3031\" for Antarctica, \"EPSG:3413\" for"
                  + " Greenland, or a UTM zone; or \"none\" if the coordinates are true metres.",
              source, crs, ice.describe(), fault));
    }
    return new MapScale(crs, worst);
  }

  public String remark() {
    return Format.format(
        "the coordinate system is %s; a true metre is %.3f of its metres", crs, factor);
  }

  public Optional<String> warning() {
    return Math.abs(factor - 1) < NOTICEABLE
        ? Optional.empty()
        : Optional.of(
            Format.format(
                "In %s a true metre is up to %.3f map metres at this ice. Results are in map"
                    + " metres, so lengths are up to %.1f %% too %s, and areas and volumes %.1f"
                    + " %%.",
                crs,
                factor,
                100 * Math.abs(factor - 1),
                factor > 1 ? "large" : "small",
                100 * Math.abs(factor * factor - 1)));
  }
}
