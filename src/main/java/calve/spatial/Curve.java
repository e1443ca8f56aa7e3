package calve.spatial;

import java.util.Arrays;

/** A function that is linear between points, whose xs ascend, and level beyond them. */
public record Curve(double[] xs, double[] values) {
  public double at(double x) {
    int found = Arrays.binarySearch(xs, x);
    int right = found >= 0 ? found : -found - 1;
    if (right == 0 || right == xs.length) {
      return values[Math.min(right, xs.length - 1)];
    }
    double share = (x - xs[right - 1]) / (xs[right] - xs[right - 1]);
    return values[right - 1] + share * (values[right] - values[right - 1]);
  }
}
