package calve.export;

import static calve.export.VertexPages.X;
import static calve.export.VertexPages.Y;
import static calve.export.VertexPages.Z;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes maps by cutting the cells of a mesh with a vertical line through the centre of each cell of
 * a grid. Cracks are also drawn along the mesh's edges, since they could slip between those lines.
 */
final class VerticalSampler {
  /** In cells. The lines stand this far off centre, so that none lies in a face of the mesh. */
  private static final double OFF_X = 0.618e-6;

  private static final double OFF_Y = 0.414e-6;

  /** The damage from which an edge is drawn. */
  private static final double CRACKED = 0.5;

  private final MapGrid grid;
  private final int corners;
  private final double[][] maps;

  /** Of the cell at hand: its corners' numbers, and the gradients of their shape functions. */
  private final double[][] values;

  private final double[][] gradients;
  private final double[] weights;

  VerticalSampler(MapGrid grid, int dimension) {
    this.grid = grid;
    corners = dimension + 1;
    maps = new double[MapVariable.values().length][grid.size()];
    values = new double[corners][VertexPages.WIDTH];
    gradients = new double[corners][3];
    weights = new double[corners];
    Arrays.fill(map(MapVariable.SURFACE), Double.NEGATIVE_INFINITY);
    Arrays.fill(map(MapVariable.BASE), Double.POSITIVE_INFINITY);
  }

  /** Takes the cell whose vertices start at {@code first}. */
  void add(long[] cells, int first, VertexPages vertices) {
    for (int corner = 0; corner < corners; corner++) {
      vertices.copy(cells[first + corner], values[corner]);
      values[corner][X] -= grid.west();
      values[corner][Y] -= grid.south();
    }
    if (findGradients()) {
      int lastRow = corners == 3 ? 0 : Math.min(grid.rows() - 1, index(Y, 1));
      int firstColumn = Math.max(0, index(X, -1));
      int lastColumn = Math.min(grid.columns() - 1, index(X, 1));
      for (int row = corners == 3 ? 0 : Math.max(0, index(Y, -1)); row <= lastRow; row++) {
        for (int column = firstColumn; column <= lastColumn; column++) {
          cut(column, row);
        }
      }
    }
    for (int from = 0; from < corners; from++) {
      for (int to = from; to < corners; to++) {
        drawCrack(values[from], values[to]);
      }
    }
  }

  /** Once all cells are in: the maps, with NaN where there is no ice. */
  Map<MapVariable, double[]> finish() {
    double[] thickness = map(MapVariable.THICKNESS);
    for (int at = 0; at < thickness.length; at++) {
      double xx = map(MapVariable.STRAIN_RATE_XX)[at];
      double yy = map(MapVariable.STRAIN_RATE_YY)[at];
      map(MapVariable.STRAIN_RATE)[at] =
          corners == 3
              ? xx
              : (xx + yy) / 2 + Math.hypot((xx - yy) / 2, map(MapVariable.STRAIN_RATE_XY)[at]);
      map(MapVariable.MEAN_DAMAGE)[at] /= thickness[at];
      boolean isIce = thickness[at] > 0;
      for (int i = 0; i < maps.length && !isIce; i++) {
        maps[i][at] = Double.NaN;
      }
    }
    return Stream.of(MapVariable.values())
        .collect(Collectors.toMap(variable -> variable, this::map));
  }

  private double[] map(MapVariable variable) {
    return maps[variable.ordinal()];
  }

  /** The grid's cell at the least (-1) or the greatest (1) coordinate of the corners. */
  private int index(int axis, int sign) {
    double most = Double.NEGATIVE_INFINITY;
    for (double[] corner : values) {
      most = Math.max(most, sign * corner[axis]);
    }
    return (int) Math.floor(sign * most / grid.cell());
  }

  /** False for a cell without volume. A triangle is taken with an edge of 1 along y. */
  private boolean findGradients() {
    double volume = 0;
    for (int axis = 0; axis < 3; axis++) {
      int i = (axis + 1) % 3;
      int j = (axis + 2) % 3;
      for (int corner = 1; corner < corners; corner++) {
        int next = corner % 3 + 1;
        int last = next % 3 + 1;
        gradients[corner][axis] = edge(next, i) * edge(last, j) - edge(next, j) * edge(last, i);
      }
      volume += gradients[1][axis] * edge(1, axis);
    }
    for (int axis = 0; axis < 3; axis++) {
      gradients[0][axis] = 0;
      for (int corner = 1; corner < corners; corner++) {
        gradients[corner][axis] /= volume;
        gradients[0][axis] -= gradients[corner][axis];
      }
    }
    return Math.abs(volume) > 0;
  }

  private double edge(int corner, int axis) {
    return corner < corners ? values[corner][axis] - values[0][axis] : axis == Y ? 1 : 0;
  }

  /** Along the line each shape function is linear in z, and inside the cell none is negative. */
  private void cut(int column, int row) {
    double dx = (column + 0.5 + OFF_X) * grid.cell() - values[0][X];
    double dy = (row + 0.5 + OFF_Y) * grid.cell() - values[0][Y];
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int corner = 0; corner < corners; corner++) {
      double slope = gradients[corner][Z];
      weights[corner] =
          (corner == 0 ? 1 : 0) + gradients[corner][X] * dx + gradients[corner][Y] * dy;
      if (slope > 0) {
        low = Math.max(low, -weights[corner] / slope);
      } else if (slope < 0) {
        high = Math.min(high, -weights[corner] / slope);
      } else if (weights[corner] < 0) {
        return;
      }
    }
    if (low < high) {
      addStretch(row * grid.columns() + column, low, high);
    }
  }

  /** Its ends count from the z of the first corner. */
  private void addStretch(int at, double low, double high) {
    map(MapVariable.THICKNESS)[at] += high - low;
    map(MapVariable.MEAN_DAMAGE)[at] += (high - low) * value(VertexPages.DAMAGE, (low + high) / 2);
    raise(
        MapVariable.DAMAGE,
        at,
        Math.max(value(VertexPages.DAMAGE, low), value(VertexPages.DAMAGE, high)));
    raise(MapVariable.CREVASSE_DEPTH, at, inCrack(VertexPages.CREVASSE, low));
    raise(MapVariable.BASAL_CREVASSE_HEIGHT, at, inCrack(VertexPages.BASAL_CREVASSE, high));
    if (values[0][Z] + high > map(MapVariable.SURFACE)[at]) {
      map(MapVariable.SURFACE)[at] = values[0][Z] + high;
      map(MapVariable.VELOCITY_X)[at] = value(VertexPages.VELOCITY_X, high);
      map(MapVariable.VELOCITY_Y)[at] = value(VertexPages.VELOCITY_Y, high);
      map(MapVariable.STRAIN_RATE_XX)[at] = slope(VertexPages.VELOCITY_X, X);
      map(MapVariable.STRAIN_RATE_YY)[at] = slope(VertexPages.VELOCITY_Y, Y);
      map(MapVariable.STRAIN_RATE_XY)[at] =
          (slope(VertexPages.VELOCITY_X, Y) + slope(VertexPages.VELOCITY_Y, X)) / 2;
    }
    if (values[0][Z] + low < map(MapVariable.BASE)[at]) {
      map(MapVariable.BASE)[at] = values[0][Z] + low;
      // All corners of a grounded face are marked, and only some of the face next to it.
      map(MapVariable.GROUNDED)[at] =
          Math.floor(Math.max(0, value(VertexPages.GROUNDED, low)) + 1e-6);
    }
  }

  private double value(int field, double z) {
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      sum += (weights[corner] + gradients[corner][Z] * z) * values[corner][field];
    }
    return sum;
  }

  private double slope(int field, int axis) {
    double sum = 0;
    for (int corner = 0; corner < corners; corner++) {
      sum += gradients[corner][axis] * values[corner][field];
    }
    return sum;
  }

  /** A crack's reach within a cell that lies wholly in it, and else 0. */
  private double inCrack(int field, double z) {
    for (double[] corner : values) {
      if (corner[field] == 0) {
        return 0;
      }
    }
    return value(field, z);
  }

  private void drawCrack(double[] from, double[] to) {
    if (!(Math.min(from[VertexPages.DAMAGE], to[VertexPages.DAMAGE]) > CRACKED)) {
      return;
    }
    int steps =
        1 + (int) Math.min(1e6, 2 * Math.hypot(to[X] - from[X], to[Y] - from[Y]) / grid.cell());
    for (int step = 0; step <= steps; step++) {
      double share = (double) step / steps;
      double column = Math.floor(between(from, to, X, share) / grid.cell());
      double row = Math.floor(between(from, to, Y, share) / grid.cell());
      if (column >= 0 && column < grid.columns() && row >= 0 && row < grid.rows()) {
        int at = (int) (row * grid.columns() + column);
        raise(MapVariable.DAMAGE, at, between(from, to, VertexPages.DAMAGE, share));
        raise(MapVariable.CREVASSE_DEPTH, at, along(from, to, VertexPages.CREVASSE, share));
        raise(
            MapVariable.BASAL_CREVASSE_HEIGHT,
            at,
            along(from, to, VertexPages.BASAL_CREVASSE, share));
      }
    }
  }

  private static double along(double[] from, double[] to, int field, double share) {
    return from[field] == 0 || to[field] == 0 ? 0 : between(from, to, field, share);
  }

  private static double between(double[] from, double[] to, int field, double share) {
    return from[field] + share * (to[field] - from[field]);
  }

  private void raise(MapVariable variable, int at, double value) {
    map(variable)[at] = Math.max(map(variable)[at], value);
  }
}
