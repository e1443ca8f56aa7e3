package calve.fracture.notches;

import calve.spatial.ConvexHull;
import calve.spatial.Interval;

/** The vertical sheet in which a notch lies, in a mesh's own coordinates. */
sealed interface NotchSurface permits NotchSurface.Contour, TraceSurface {
  /**
   * Whether the sheet cuts a cell. A sheet that lies on mesh faces cuts the cells on one side only:
   * that of greater x, or that of the front.
   */
  boolean cuts(double[] corners, int dimension);

  /** The horizontal distance from a cell to the sheet, never too large. */
  double gap(ConvexHull cell);

  /** The points at one distance from a front. */
  record Contour(Front front, double distance, double roundOff) implements NotchSurface {
    @Override
    public boolean cuts(double[] corners, int dimension) {
      boolean behind = false;
      boolean ahead = false;
      for (int at = 0; at < corners.length; at += dimension) {
        double y = dimension == 3 ? corners[at + 1] : 0;
        boolean isAhead = front.distance(corners[at], y) < distance - roundOff;
        ahead |= isAhead;
        behind |= !isAhead;
      }
      return behind && ahead;
    }

    @Override
    public double gap(ConvexHull cell) {
      return front.distances(cell).gap(new Interval(distance, distance));
    }
  }
}
