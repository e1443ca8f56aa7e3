package calve.diagnostics;

import calve.fracture.tips.TipLoad;
import calve.material.Ice;
import calve.spatial.MapPoint;
import java.util.List;

/**
 * The load along one end of a rift, or along the front of a notch's crack.
 *
 * @param number of the rift, or of the notch
 * @param end 1 or 2 for a rift's first or last tip, or {@link #OF_NOTCH}
 * @param loads in order along it, which for a rift is from the base up
 * @param bending to add to K_I at the base, and take from it at the surface, where one load stands
 *     for the whole thickness
 * @param origin of the tips' coordinates, on the map
 */
public record CrackFront(
    int number,
    int end,
    List<TipLoad> loads,
    double bending,
    MapPoint origin,
    Ice ice,
    double toughness) {
  public static final int OF_NOTCH = 0;

  public TipLoad mean() {
    return TipLoad.mean(loads);
  }

  public double openingAtBase() {
    return loads.get(0).opening() + bending;
  }

  public double openingAtSurface() {
    return loads.get(loads.size() - 1).opening() - bending;
  }
}
