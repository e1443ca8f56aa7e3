package calve.fracture.notches;

import calve.spatial.Interval;

/**
 * Where damage is driven, in map coordinates and the initial shape: the ice that lies in all four
 * ranges. {@code fromFront} is the horizontal distance from the faces named "front"; {@code y} is
 * ignored in 2D.
 */
public record Region(Interval x, Interval y, Interval z, Interval fromFront) {
  public static final Region EVERYWHERE =
      new Region(Interval.ALL, Interval.ALL, Interval.ALL, Interval.ALL);

  public boolean isEverywhere() {
    return equals(EVERYWHERE);
  }
}
