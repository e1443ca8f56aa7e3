package calve.view;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * Simplification by vertex clustering: the corners of triangles or segments move to the nearest
 * nodes of a grid. Elements that collapse vanish, and merged ones keep the greatest value, so a
 * crack thinner than the grid stays in view.
 */
final class Clusters {
  private final Grid grid;
  private final int cornerCount;
  private final Long2IntOpenHashMap pointAtNode = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap elementOfKey = new Long2IntOpenHashMap();
  private final LongArrayList nodes = new LongArrayList();
  private final DoubleArrayList pointValues = new DoubleArrayList();
  private final DoubleArrayList secondValues = new DoubleArrayList();
  private final IntArrayList corners = new IntArrayList();
  private final DoubleArrayList values = new DoubleArrayList();

  /** Divides a rectangle, edges included. */
  record Grid(Bounds bounds, int columns, int rows) {
    long node(double u, double v) {
      return (step(u - bounds.left(), bounds.width(), columns) << 32)
          | step(v - bounds.bottom(), bounds.height(), rows);
    }

    double right(long node) {
      return bounds.left() + bounds.width() * (node >>> 32) / columns;
    }

    double up(long node) {
      return bounds.bottom() + bounds.height() * (int) node / rows;
    }

    /** The offset keeps the round coordinates of a regular mesh from being ties. */
    private static long step(double offset, double extent, int steps) {
      return extent > 0 ? (long) (offset / extent * steps + 0.4999) : 0;
    }
  }

  Clusters(LocalTriangles elements, Grid grid) {
    this.grid = grid;
    this.cornerCount = elements.corners;
    int[] points = new int[cornerCount];
    for (int element = 0; element < elements.count(); element++) {
      for (int i = 0; i < cornerCount; i++) {
        long node = grid.node(elements.corner(element, i, 0), elements.corner(element, i, 1));
        points[i] = point(node, elements.corner(element, i, 2), elements.corner(element, i, 3));
      }
      Arrays.sort(points);
      if (points[0] != points[1] && points[cornerCount - 2] != points[cornerCount - 1]) {
        element(points, elements.value(element));
      }
    }
  }

  private int point(long node, double value, double second) {
    int point = pointAtNode.getOrDefault(node, nodes.size());
    if (point == nodes.size()) {
      pointAtNode.put(node, point);
      nodes.add(node);
      pointValues.add(value);
      secondValues.add(second);
    }
    pointValues.set(point, Math.max(value, pointValues.getDouble(point)));
    secondValues.set(point, Math.max(second, secondValues.getDouble(point)));
    return point;
  }

  private void element(int[] points, double value) {
    long key = 0;
    for (int point : points) {
      key = HashCommon.murmurHash3(key + point + 1);
    }
    int element = elementOfKey.getOrDefault(key, values.size());
    if (element == values.size()) {
      elementOfKey.put(key, element);
      corners.addElements(corners.size(), points);
      values.add(value);
    }
    values.set(element, Math.max(value, values.getDouble(element)));
  }

  int elementCount() {
    return values.size();
  }

  /** Each point is also a collapsed element, so that its value reaches other ranks' elements. */
  LocalTriangles toElements() {
    double[] all = points();
    LocalTriangles elements = new LocalTriangles(cornerCount);
    double[] element = new double[View.POINT_WIDTH * cornerCount];
    for (int index = -nodes.size(); index < values.size(); index++) {
      for (int i = 0; i < cornerCount; i++) {
        int point = index < 0 ? index + nodes.size() : corners.getInt(index * cornerCount + i);
        System.arraycopy(
            all, View.POINT_WIDTH * point, element, View.POINT_WIDTH * i, View.POINT_WIDTH);
      }
      elements.add(element, 1, index < 0 ? 0 : values.getDouble(index));
    }
    return elements;
  }

  View toView(Plane plane, boolean thinned) {
    return new View(
        plane, points(), cornerCount, corners.toIntArray(), values.toDoubleArray(), thinned);
  }

  private double[] points() {
    double[] points = new double[View.POINT_WIDTH * nodes.size()];
    for (int point = 0; point < nodes.size(); point++) {
      points[View.POINT_WIDTH * point] = grid.right(nodes.getLong(point));
      points[View.POINT_WIDTH * point + 1] = grid.up(nodes.getLong(point));
      points[View.POINT_WIDTH * point + 2] = pointValues.getDouble(point);
      points[View.POINT_WIDTH * point + 3] = secondValues.getDouble(point);
    }
    return points;
  }
}
