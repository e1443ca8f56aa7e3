package calve.view;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * One rank's loose triangles or segments: for each, its corners as a view's points, then its value.
 */
final class LocalTriangles {
  final int corners;
  private final int width;
  private final DoubleArrayList rows = new DoubleArrayList();

  LocalTriangles(int corners) {
    this.corners = corners;
    this.width = View.POINT_WIDTH * corners + 1;
  }

  /**
   * Adds the element whose corners are the first of these points, and two in a row from {@code
   * next}.
   */
  void add(double[] points, int next, double value) {
    rows.addElements(rows.size(), points, 0, View.POINT_WIDTH);
    rows.addElements(
        rows.size(), points, View.POINT_WIDTH * next, View.POINT_WIDTH * (corners - 1));
    rows.add(value);
  }

  void addAll(double[] moreRows) {
    rows.addElements(rows.size(), moreRows);
  }

  double[] rows() {
    return rows.toDoubleArray();
  }

  int count() {
    return rows.size() / width;
  }

  /** Part 0 is the coordinate to the right, 1 that upward, and 2 and 3 the corner's values. */
  double corner(int element, int corner, int part) {
    return rows.getDouble(element * width + View.POINT_WIDTH * corner + part);
  }

  double value(int element) {
    return rows.getDouble((element + 1) * width - 1);
  }

  double least(int element, int part) {
    double ends = Math.min(corner(element, 0, part), corner(element, corners - 1, part));
    return Math.min(ends, corner(element, 1, part));
  }

  double greatest(int element, int part) {
    double ends = Math.max(corner(element, 0, part), corner(element, corners - 1, part));
    return Math.max(ends, corner(element, 1, part));
  }

  /** The elements that reach into a window. */
  LocalTriangles within(Bounds window) {
    LocalTriangles kept = new LocalTriangles(corners);
    for (int element = 0; element < count(); element++) {
      if (greatest(element, 0) >= window.left()
          && least(element, 0) <= window.right()
          && greatest(element, 1) >= window.bottom()
          && least(element, 1) <= window.top()) {
        kept.rows.addElements(kept.rows.size(), rows.elements(), element * width, width);
      }
    }
    return kept;
  }
}
