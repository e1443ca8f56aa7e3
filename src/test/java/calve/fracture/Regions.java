package calve.fracture;

import calve.fracture.notches.Region;
import calve.spatial.Interval;

/** Regions that are limited in one way only. */
final class Regions {
  private Regions() {}

  static Region ofX(double min, double max) {
    return new Region(new Interval(min, max), Interval.ALL, Interval.ALL, Interval.ALL);
  }

  static Region ofFromFront(double min, double max) {
    return new Region(Interval.ALL, Interval.ALL, Interval.ALL, new Interval(min, max));
  }
}
