package calve.mesh;

import calve.parallel.Ranks;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.locationtech.jts.shape.fractal.HilbertCode;

/**
 * Orders a rank's cells along Morton's curve, and cuts all ranks' cells along Hilbert's. In 3D that
 * runs over the plan, so that a column of cells stays on one rank.
 */
final class SpaceFillingCurve {
  private static final int CODE_BITS = 62;

  /** A code ends in a hash of the cell, to part cells that are closer than the curve resolves. */
  private static final int HASH_BITS = 8;

  /** Hilbert's curve takes two bits a level, and the height within a column comes after them. */
  private static final int LEVELS = HilbertCode.MAX_LEVEL;

  private static final int HEIGHT_BITS = CODE_BITS - HASH_BITS - 2 * LEVELS;

  private SpaceFillingCurve() {}

  /** This rank's cells in their order along the curve. Collective. */
  static int[] order(Ranks ranks, Leaves leaves) {
    int[] order = new int[leaves.count];
    Arrays.setAll(order, cell -> cell);
    LongArrays.radixSortIndirect(order, mortonCodes(ranks, leaves), true);
    return order;
  }

  /** A rank for each cell, such that the ranks get equal stretches of the curve. Collective. */
  static int[] cut(Ranks ranks, Leaves leaves) {
    long[] codes = hilbertCodes(ranks, leaves);
    long[] sorted = codes.clone();
    LongArrays.radixSort(sorted);
    long[] starts = starts(ranks, sorted);
    int[] destinations = new int[leaves.count];
    Arrays.setAll(destinations, cell -> countBelow(starts, codes[cell] + 1));
    return destinations;
  }

  /** The first code of each rank after the first, found bit by bit without moving any cell. */
  private static long[] starts(Ranks ranks, long[] sorted) {
    long total = ranks.sum((long) sorted.length);
    long[] starts = new long[ranks.size() - 1];
    double[] below = new double[starts.length];
    for (long bit = 1L << (CODE_BITS - 1); bit > 0; bit >>= 1) {
      for (int i = 0; i < starts.length; i++) {
        below[i] = countBelow(sorted, starts[i] | bit);
      }
      ranks.sum(below);
      for (int i = 0; i < starts.length; i++) {
        long share = total * (i + 1) / ranks.size();
        if ((long) below[i] <= share) {
          starts[i] |= bit;
        }
      }
    }
    return starts;
  }

  private static int countBelow(long[] sorted, long limit) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static long[] hilbertCodes(Ranks ranks, Leaves leaves) {
    double[] low = new double[leaves.dimension];
    double extent = boundingCube(ranks, leaves, low);
    int last = (1 << LEVELS) - 1;
    long[] codes = new long[leaves.count];
    for (int cell = 0; cell < leaves.count; cell++) {
      int x = (int) ((middle(leaves, cell, 0) - low[0]) / extent * last);
      int y = (int) ((middle(leaves, cell, 1) - low[1]) / extent * last);
      double height = leaves.dimension == 3 ? (middle(leaves, cell, 2) - low[2]) / extent : 0;
      long code = Integer.toUnsignedLong(HilbertCode.encode(LEVELS, x, y)) << HEIGHT_BITS;
      codes[cell] = withHash(code | (long) (height * ((1 << HEIGHT_BITS) - 1)), leaves, cell);
    }
    return codes;
  }

  /** The middle of a cell's bounding box, which all cells of a column share but for its height. */
  private static double middle(Leaves leaves, int cell, int axis) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int corner = 0; corner < leaves.corners; corner++) {
      least = Math.min(least, leaves.coordinate(cell, corner, axis));
      most = Math.max(most, leaves.coordinate(cell, corner, axis));
    }
    return (least + most) / 2;
  }

  private static long withHash(long code, Leaves leaves, int cell) {
    long hash = EntityKeys.combine(leaves.roots[cell], leaves.paths[cell]);
    return (code << HASH_BITS) | (hash >>> (Long.SIZE - HASH_BITS));
  }

  private static long[] mortonCodes(Ranks ranks, Leaves leaves) {
    int dimension = leaves.dimension;
    double[] low = new double[dimension];
    double extent = boundingCube(ranks, leaves, low);
    long last = (1L << ((CODE_BITS - HASH_BITS) / dimension)) - 1;
    long[] codes = new long[leaves.count];
    for (int cell = 0; cell < leaves.count; cell++) {
      long code = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double sum = 0;
        for (int corner = 0; corner < leaves.corners; corner++) {
          sum += leaves.coordinate(cell, corner, axis) - low[axis];
        }
        long step = (long) (sum / leaves.corners / extent * (double) last);
        code = (code << 1) | (dimension == 2 ? spreadByTwo(step) : spreadByThree(step));
      }
      codes[cell] = withHash(code, leaves, cell);
    }
    return codes;
  }

  /** Fills in the cube's lowest corner and returns its side. */
  private static double boundingCube(Ranks ranks, Leaves leaves, double[] low) {
    double[] high = new double[low.length];
    Arrays.fill(low, Double.MAX_VALUE);
    Arrays.fill(high, -Double.MAX_VALUE);
    VertexTable vertices = leaves.vertices;
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      for (int axis = 0; axis < low.length; axis++) {
        low[axis] = Math.min(low[axis], vertices.rows[vertex * vertices.width + axis]);
        high[axis] = Math.max(high[axis], vertices.rows[vertex * vertices.width + axis]);
      }
    }
    ranks.min(low);
    ranks.max(high);
    double extent = 0;
    for (int axis = 0; axis < low.length; axis++) {
      extent = Math.max(extent, high[axis] - low[axis]);
    }
    return extent;
  }

  /** Moves bit i to place 2 i. */
  private static long spreadByTwo(long bits) {
    long x = (bits | (bits << 16)) & 0x0000ffff0000ffffL;
    x = (x | (x << 8)) & 0x00ff00ff00ff00ffL;
    x = (x | (x << 4)) & 0x0f0f0f0f0f0f0f0fL;
    x = (x | (x << 2)) & 0x3333333333333333L;
    return (x | (x << 1)) & 0x5555555555555555L;
  }

  /** Moves bit i to place 3 i. */
  private static long spreadByThree(long bits) {
    long x = (bits | (bits << 32)) & 0x001f00000000ffffL;
    x = (x | (x << 16)) & 0x001f0000ff0000ffL;
    x = (x | (x << 8)) & 0x100f00f00f00f00fL;
    x = (x | (x << 4)) & 0x10c30c30c30c30c3L;
    return (x | (x << 2)) & 0x1249249249249249L;
  }
}
