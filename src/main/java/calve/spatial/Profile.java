package calve.spatial;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/** A piecewise linear function, built up from points in ascending x. */
public final class Profile {
  private final DoubleArrayList xs = new DoubleArrayList();
  private final DoubleArrayList values = new DoubleArrayList();

  /** Adds a point, unless its value is NaN. */
  public void add(double x, double value) {
    if (!Double.isNaN(value)) {
      xs.add(x + 0.0); // Not -0.0, which a search tells from 0.0.
      values.add(value);
    }
  }

  /** The value at x; NaN beyond the ends. */
  public double at(double x) {
    int found = Arrays.binarySearch(xs.elements(), 0, xs.size(), x + 0.0);
    if (found >= 0) {
      return values.getDouble(found);
    }
    int right = -found - 1;
    if (right == 0 || right == xs.size()) {
      return Double.NaN;
    }
    double share = (x - xs.getDouble(right - 1)) / (xs.getDouble(right) - xs.getDouble(right - 1));
    return values.getDouble(right - 1)
        + share * (values.getDouble(right) - values.getDouble(right - 1));
  }

  public double[] xs() {
    return xs.toDoubleArray();
  }

  /** Where the function changes sign. */
  public double[] zeros() {
    DoubleArrayList zeros = new DoubleArrayList();
    for (int i = 1; i < xs.size(); i++) {
      double left = values.getDouble(i - 1);
      double right = values.getDouble(i);
      if ((left < 0) != (right < 0)) {
        zeros.add(
            xs.getDouble(i - 1) + (xs.getDouble(i) - xs.getDouble(i - 1)) * left / (left - right));
      }
    }
    return zeros.toDoubleArray();
  }

  public double mean() {
    double area = 0;
    for (int i = 1; i < xs.size(); i++) {
      area +=
          (xs.getDouble(i) - xs.getDouble(i - 1))
              * (values.getDouble(i) + values.getDouble(i - 1))
              / 2;
    }
    return area / (xs.topDouble() - xs.getDouble(0));
  }
}
