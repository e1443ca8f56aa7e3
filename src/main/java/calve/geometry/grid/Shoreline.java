package calve.geometry.grid;

import calve.raster.Raster;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/**
 * The smooth curves around a map's ice. Each starts as the staircase of cell sides between ice and
 * water, and then sheds its bending energy while every point stays within half a cell of its side.
 * So a straight front comes out straight at any angle, and a rift keeps its width.
 */
final class Shoreline {
  private static final int[] EAST = {1, 0, -1, 0};
  private static final int[] NORTH = {0, 1, 0, -1};

  /** In cells. Just under a half, so that the walls of a narrow rift stay apart. */
  private static final double FREEDOM = 0.45;

  /** These damp waves shorter than about twenty cells. */
  private static final int SWEEPS = 1500;

  /** The middle of a cell's side, in cells; {@code beyond} if it is on the edge of the map. */
  private record Side(double i, double j, boolean beyond) {}

  private final Raster ice;
  private final BitSet visited = new BitSet();

  private Shoreline(Raster ice) {
    this.ice = ice;
  }

  /**
   * Closed rings with the ice on their left, counted from a map position. Where ice reaches the
   * edge of the map they run outside it.
   */
  static List<Coordinate[]> around(Raster ice, double originX, double originY) {
    Shoreline shoreline = new Shoreline(ice);
    List<Coordinate[]> rings = new ArrayList<>();
    for (int j = 0; j < ice.y().count(); j++) {
      for (int i = 0; i < ice.x().count(); i++) {
        if (shoreline.isIce(i, j) && !shoreline.isIce(i + 1, j) && !shoreline.wasVisited(i, j)) {
          List<Coordinate> ring = smooth(shoreline.trace(i, j));
          for (Coordinate point : ring) {
            point.x = ice.x().first() - originX + point.x * ice.x().step();
            point.y = ice.y().first() - originY + point.y * ice.y().step();
          }
          ring.add(ring.get(0).copy());
          rings.add(ring.toArray(Coordinate[]::new));
        }
      }
    }
    return rings;
  }

  /** Follows the sides from the east side of a cell. Cells that only share a corner are apart. */
  private List<Side> trace(int startI, int startJ) {
    List<Side> sides = new ArrayList<>();
    int i = startI;
    int j = startJ;
    int out = 0;
    do {
      if (out == 0) {
        visited.set(j * ice.x().count() + i);
      }
      int a = i + EAST[out];
      int b = j + NORTH[out];
      boolean beyond = a < 0 || b < 0 || a == ice.x().count() || b == ice.y().count();
      double reach = beyond ? 3 : 0.5;
      sides.add(new Side(i + reach * EAST[out], j + reach * NORTH[out], beyond));
      int ahead = (out + 1) % 4;
      if (!isIce(i + EAST[ahead], j + NORTH[ahead])) {
        out = ahead;
      } else if (isIce(a + EAST[ahead], b + NORTH[ahead])) {
        i = a + EAST[ahead];
        j = b + NORTH[ahead];
        out = (out + 3) % 4;
      } else {
        i += EAST[ahead];
        j += NORTH[ahead];
      }
    } while (i != startI || j != startJ || out != 0);
    return sides;
  }

  private static List<Coordinate> smooth(List<Side> sides) {
    int count = sides.size();
    double[] stiffness = new double[count];
    for (int k = 0; k < count; k++) {
      boolean nearEdge =
          sides.get(k).beyond()
              || sides.get((k + 1) % count).beyond()
              || sides.get((k + count - 1) % count).beyond();
      stiffness[k] = nearEdge ? 0 : 1.0 / 16;
    }
    double[] i = relax(sides.stream().mapToDouble(Side::i).toArray(), stiffness);
    double[] j = relax(sides.stream().mapToDouble(Side::j).toArray(), stiffness);
    List<Coordinate> ring = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int before = (k + count - 1) % count;
      int after = (k + 1) % count;
      if (!sides.get(k).beyond() && sides.get(before).beyond()) {
        ring.add(onwards(i, j, sides.get(after).beyond() ? k : after, k));
      }
      ring.add(new Coordinate(i[k], j[k]));
      if (!sides.get(k).beyond() && sides.get(after).beyond()) {
        ring.add(onwards(i, j, sides.get(before).beyond() ? k : before, k));
      }
    }
    return ring;
  }

  /** Carries a front straight on over the edge of the map. */
  private static Coordinate onwards(double[] i, double[] j, int from, int end) {
    return new Coordinate(i[end] + 2 * (i[end] - i[from]), j[end] + 2 * (j[end] - j[from]));
  }

  /** Projected gradient descent on the sum of squared second differences around a ring. */
  private static double[] relax(double[] start, double[] stiffness) {
    int last = start.length - 1;
    double[] at = start.clone();
    double[] moment = new double[start.length];
    // A small ring is itself a short wave: it gets only the sweeps that shrink it by 5 %.
    double sweeps = Math.min(SWEEPS, 0.8 * Math.pow(start.length / (2 * Math.PI), 4));
    for (int sweep = 0; sweep < sweeps; sweep++) {
      for (int k = 0; k <= last; k++) {
        moment[k] = stiffness[k] * secondDifference(at, k, last);
      }
      for (int k = 0; k <= last; k++) {
        double moved = at[k] - secondDifference(moment, k, last);
        at[k] = Math.max(start[k] - FREEDOM, Math.min(start[k] + FREEDOM, moved));
      }
    }
    return at;
  }

  private static double secondDifference(double[] values, int k, int last) {
    return values[k == 0 ? last : k - 1] - 2 * values[k] + values[k == last ? 0 : k + 1];
  }

  private boolean isIce(int i, int j) {
    return ice.cell(i, j) > 0;
  }

  private boolean wasVisited(int i, int j) {
    return visited.get(j * ice.x().count() + i);
  }
}
