package calve.fracture.notches;

import calve.spatial.IceSide;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import java.util.List;

/**
 * A crack that is there from the start: part of a vertical sheet, in map coordinates.
 *
 * @param line where the sheet stands, seen from above
 * @param y limits the notch across the flow; ignored in 2D
 * @param depth how far it reaches from its side of the ice, or {@link #THROUGH}
 */
public record Notch(Line line, Interval y, double depth, IceSide from) {
  /** The depth of a notch that cuts the whole thickness. */
  public static final double THROUGH = Double.POSITIVE_INFINITY;

  /** The course of a notch, seen from above. */
  public sealed interface Line permits AtX, FromFront, Trace {}

  /** Straight across the flow. */
  public record AtX(double x) implements Line {}

  /** At one horizontal distance from the faces named "front". */
  public record FromFront(double distance) implements Line {}

  /** Along a polyline; 3D only. */
  public record Trace(List<MapPoint> points) implements Line {
    public Trace {
      points = List.copyOf(points);
      if (points.stream().distinct().count() < 2) {
        throw new IllegalArgumentException("a trace needs two different points");
      }
    }
  }

  public Notch {
    if (!(depth > 0)) {
      throw new IllegalArgumentException("a notch's depth must be positive, not " + depth);
    }
  }
}
