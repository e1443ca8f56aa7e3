package calve.spatial;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A piecewise linear function through points whose xs ascend. */
public record Curve(double[] xs, double[] values) {
  /** No points: it is NaN everywhere, and only {@link #within} may be asked. */
  public static final Curve NONE = new Curve(new double[0], new double[0]);

  /** The curve through those of the points whose value is not NaN. */
  public static <T> Curve through(
      List<T> points, ToDoubleFunction<T> x, ToDoubleFunction<T> value) {
    List<T> known =
        points.stream().filter(point -> !Double.isNaN(value.applyAsDouble(point))).toList();
    // Adding zero turns -0.0, which a binary search tells from 0.0, into 0.0.
    return new Curve(
        known.stream().mapToDouble(x).map(at -> at + 0.0).toArray(),
        known.stream().mapToDouble(value).toArray());
  }

  /** The value at x; beyond an end, the value at that end. */
  public double at(double x) {
    int found = Arrays.binarySearch(xs, x + 0.0);
    int right = found >= 0 ? found : -found - 1;
    if (found >= 0 || right == 0 || right == xs.length) {
      return values[Math.min(right, xs.length - 1)];
    }
    double share = (x - xs[right - 1]) / (xs[right] - xs[right - 1]);
    return values[right - 1] + share * (values[right] - values[right - 1]);
  }

  /** The value at x; NaN beyond the ends. */
  public double within(double x) {
    return xs.length > 0 && xs[0] <= x && x <= xs[xs.length - 1] ? at(x) : Double.NaN;
  }

  /** Where the function changes sign. */
  public double[] zeros() {
    return IntStream.range(1, xs.length)
        .filter(i -> (values[i - 1] < 0) != (values[i] < 0))
        .mapToDouble(
            i -> xs[i - 1] + (xs[i] - xs[i - 1]) * values[i - 1] / (values[i - 1] - values[i]))
        .toArray();
  }

  /** The mean between the ends. */
  public double mean() {
    double area = 0;
    for (int i = 1; i < xs.length; i++) {
      area += (xs[i] - xs[i - 1]) * (values[i] + values[i - 1]) / 2;
    }
    return area / (xs[xs.length - 1] - xs[0]);
  }
}
