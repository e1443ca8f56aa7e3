package calve.damage;

import java.util.Arrays;

/**
 * The start of a crack: a broken disc, in the initial shape.
 *
 * @param centre a vertex of the mesh
 * @param normal a unit vector in the mesh's axes
 */
record DiscFlaw(double[] centre, double[] normal, double radius) implements Flaw {
  /**
   * The disc lies this share of its radius beside the vertex, so that it cuts one layer of cells.
   */
  private static final double OFFSET = 0.19;

  /** Fine cells reach this many radii from the centre. */
  private static final double REACH = 2.6;

  @Override
  public double gap(double[] corners) {
    int d = centre.length;
    // No point of the cell is nearer than its nearest corner is along the way to its middle.
    double nearest = Double.POSITIVE_INFINITY;
    double square = 0;
    for (int at = 0; at < corners.length; at += d) {
      double along = 0;
      square = 0;
      for (int axis = 0; axis < d; axis++) {
        double way = toMiddle(corners, axis);
        along += way * (corners[at + axis] - centre[axis]);
        square += way * way;
      }
      nearest = Math.min(nearest, along);
    }
    return (nearest > 0 ? nearest / Math.sqrt(square) : 0) - REACH * radius;
  }

  /**
   * Of the cells that the disc's plane cuts, it takes those within its radius, and those at its
   * centre.
   */
  @Override
  public boolean cuts(double[] corners) {
    int d = centre.length;
    boolean behind = false;
    boolean ahead = false;
    boolean touches = false;
    for (int at = 0; at < corners.length; at += d) {
      double height = 0;
      for (int axis = 0; axis < d; axis++) {
        height += (corners[at + axis] - centre[axis]) * normal[axis];
      }
      behind |= height < OFFSET * radius;
      ahead |= height >= OFFSET * radius;
      touches |= Arrays.equals(corners, at, at + d, centre, 0, d);
    }
    double square = 0;
    for (int axis = 0; axis < d; axis++) {
      square += Math.pow(toMiddle(corners, axis), 2);
    }
    return behind && ahead && (touches || square < radius * radius);
  }

  /** One component of the way from its centre to a cell's. */
  private double toMiddle(double[] corners, int axis) {
    double way = 0;
    for (int at = axis; at < corners.length; at += centre.length) {
      way += (corners[at] - centre[axis]) / (centre.length + 1);
    }
    return way;
  }
}
