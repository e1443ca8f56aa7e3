package calve.multigrid;

import static calve.fem.Arithmetic.PLACES;

import calve.fem.Arithmetic;
import calve.fem.Constraints;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * This rank's share of a symmetric matrix of dense blocks, 3 or 6 wide; the whole is the sum over
 * the ranks. Only one triangle is stored. Rows are in the order of a sweep, the shared points
 * first, and each holds its couplings to the points before it.
 */
public final class BlockMatrix {
  final Points points;
  final int width;
  final int sharedRows;

  /** The point of each row, and the row of each point. */
  final int[] order;

  final int[] rows;

  /** Where each row's entries start, and each entry's point, ascending. */
  final int[] starts;

  final int[] columns;

  /** A block for each entry, and one for each point. */
  final double[] values;

  final double[] diagonal;

  /** {@code pairs} names each two points that are coupled, once. A point twice is passed over. */
  public BlockMatrix(Points points, int width, int[] pairs) {
    this.points = points;
    this.width = width;
    int size = points.size();
    int[] shared = IntStream.range(0, size).filter(point -> points.shared()[point]).toArray();
    sharedRows = shared.length;
    order =
        IntStream.concat(
                Arrays.stream(shared),
                IntStream.range(0, size).filter(point -> !points.shared()[point]))
            .toArray();
    rows = new int[size];
    for (int row = 0; row < size; row++) {
      rows[order[row]] = row;
    }
    starts = new int[size + 1];
    for (int at = 0; at < pairs.length; at += 2) {
      starts[Math.max(rows[pairs[at]], rows[pairs[at + 1]]) + 1] +=
          pairs[at] == pairs[at + 1] ? 0 : 1;
    }
    for (int at = 0; at < size; at++) {
      starts[at + 1] += starts[at];
    }
    columns = new int[starts[size]];
    int[] next = starts.clone();
    for (int at = 0; at < pairs.length; at += 2) {
      if (pairs[at] != pairs[at + 1]) {
        int a = rows[pairs[at]];
        int b = rows[pairs[at + 1]];
        columns[next[Math.max(a, b)]++] = order[Math.min(a, b)];
      }
    }
    for (int row = 0; row < size; row++) {
      Arrays.sort(columns, starts[row], starts[row + 1]);
    }
    values = new double[Arithmetic.places((long) columns.length * width * width)];
    diagonal = new double[size * width * width];
  }

  public void clear() {
    Arrays.fill(values, 0);
    Arrays.fill(diagonal, 0);
  }

  /** Whether the block of two points is stored in the row of the first. */
  public boolean isStored(int point, int other) {
    return rows[point] >= rows[other];
  }

  /** The array that holds a stored block. */
  public double[] holder(int point, int other) {
    return point == other ? diagonal : values;
  }

  /** Where a stored block starts in its {@link #holder}. */
  public int find(int point, int other) {
    if (point == other) {
      return point * width * width;
    }
    int entry = starts[rows[point]];
    while (columns[entry] != other) {
      entry++;
    }
    return entry * width * width;
  }

  /** Adds {@code weight a b^T} to a block that is 3 wide, if it is of the stored triangle. */
  public void addRankOne(int point, int other, double weight, double[] vectors, int a, int b) {
    if (isStored(point, other)) {
      double[] block = holder(point, other);
      int at = find(point, other);
      for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
          block[at + 3 * i + j] += weight * vectors[a + i] * vectors[b + j];
        }
      }
    }
  }

  /**
   * Multiplies the rows and columns of some points, whose blocks are 3 wide, by projections. What
   * those remove keeps a diagonal, so that the matrix stays definite.
   *
   * @param firsts for each point, where its projection starts, or -1
   */
  public void project(int[] firsts, double[] projections) {
    for (int row = 0; row < order.length; row++) {
      int own = firsts[order[row]];
      int at = 9 * order[row];
      double scale = (diagonal[at] + diagonal[at + 4] + diagonal[at + 8]) / 3;
      project(projections, own, own, diagonal, at);
      for (int i = 0; i < 9 && own >= 0; i++) {
        diagonal[at + i] += scale * ((i % 4 == 0 ? 1 : 0) - projections[own + i]);
      }
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        project(projections, own, firsts[columns[entry]], values, 9 * entry);
      }
    }
  }

  private static void project(double[] projections, int left, int right, double[] block, int at) {
    for (int i = 0; i < 3 && left >= 0; i++) {
      Constraints.multiply(projections, left, 3, block, at + i, 3);
    }
    for (int i = 0; i < 3 && right >= 0; i++) {
      Constraints.multiply(projections, right, 3, block, at + 3 * i, 1);
    }
  }

  /** Takes from a row's own entries of {@code residual} its products with the points before it. */
  void subtractRow(int row, double[] x, double[] residual) {
    if (width == 3) {
      subtractThrees(row, x, residual);
    } else {
      subtractSixes(row, x, residual);
    }
  }

  /** Takes from the points before a row their products with it. */
  void subtractColumn(int row, double[] x, double[] residual) {
    if (width == 3) {
      subtractColumnOfThrees(row, x, residual);
    } else {
      subtractColumnOfSixes(row, x, residual);
    }
  }

  /** The Frobenius norm of the part of a block that couples displacements. */
  double strength(double[] blocks, int index) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      int at = (index * width + i) * width;
      sum +=
          blocks[at] * blocks[at]
              + blocks[at + 1] * blocks[at + 1]
              + blocks[at + 2] * blocks[at + 2];
    }
    return Math.sqrt(sum);
  }

  private void subtractThrees(int row, double[] x, double[] residual) {
    double[] a = values;
    double first = 0;
    double second = 0;
    double third = 0;
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      int at = 9 * entry & PLACES;
      int from = 3 * columns[entry] & PLACES;
      double w = x[from + 2];
      double u = x[from];
      double v = x[from + 1];
      third += a[at + 8] * w + a[at + 6] * u + a[at + 7] * v;
      first += a[at] * u + a[at + 1] * v + a[at + 2] * w;
      second += a[at + 3] * u + a[at + 4] * v + a[at + 5] * w;
    }
    int own = 3 * order[row];
    residual[own] -= first;
    residual[own + 1] -= second;
    residual[own + 2] -= third;
  }

  private void subtractSixes(int row, double[] x, double[] residual) {
    double[] a = values;
    for (int part = 0; part < 6; part += 3) {
      double first = 0;
      double second = 0;
      double third = 0;
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int at = (36 * entry + 6 * part) & PLACES;
        int from = 6 * columns[entry] & PLACES;
        double r = x[from + 5];
        double u = x[from];
        double v = x[from + 1];
        double w = x[from + 2];
        double p = x[from + 3];
        double q = x[from + 4];
        third +=
            a[at + 17] * r
                + a[at + 12] * u
                + a[at + 13] * v
                + (a[at + 14] * w + a[at + 15] * p + a[at + 16] * q);
        first +=
            a[at] * u
                + a[at + 1] * v
                + a[at + 2] * w
                + (a[at + 3] * p + a[at + 4] * q + a[at + 5] * r);
        second +=
            a[at + 6] * u
                + a[at + 7] * v
                + a[at + 8] * w
                + (a[at + 9] * p + a[at + 10] * q + a[at + 11] * r);
      }
      int own = 6 * order[row] + part;
      residual[own] -= first;
      residual[own + 1] -= second;
      residual[own + 2] -= third;
    }
  }

  private void subtractColumnOfThrees(int row, double[] x, double[] residual) {
    double[] a = values;
    int own = 3 * order[row];
    double u = x[own];
    double v = x[own + 1];
    double w = x[own + 2];
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      int at = 9 * entry & PLACES;
      int to = 3 * columns[entry] & PLACES;
      double third = a[at + 8] * w + a[at + 2] * u + a[at + 5] * v;
      double first = a[at] * u + a[at + 3] * v + a[at + 6] * w;
      double second = a[at + 1] * u + a[at + 4] * v + a[at + 7] * w;
      residual[to + 2] -= third;
      residual[to] -= first;
      residual[to + 1] -= second;
    }
  }

  private void subtractColumnOfSixes(int row, double[] x, double[] residual) {
    double[] a = values;
    int own = 6 * order[row];
    double u = x[own];
    double v = x[own + 1];
    double w = x[own + 2];
    double p = x[own + 3];
    double q = x[own + 4];
    double r = x[own + 5];
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      int to = 6 * columns[entry] & PLACES;
      for (int j = 0; j < 6; j++) {
        int at = (36 * entry & PLACES) + j;
        residual[to + j] -=
            a[at + 30] * r
                + a[at] * u
                + a[at + 6] * v
                + (a[at + 12] * w + a[at + 18] * p + a[at + 24] * q);
      }
    }
  }
}
