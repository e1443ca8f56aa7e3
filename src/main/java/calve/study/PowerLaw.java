package calve.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * y = value (x / reference)^exponent, by least squares on logarithms. Points at one x count as one,
 * their geometric mean: more seeds sharpen that mean, but do not make the law truer. Uncertainties
 * are Student's 95 % intervals, from the scatter about the law.
 *
 * @param points the number of different x
 * @param reference their geometric mean, where the errors of value and exponent are independent
 * @param exponentError half the interval of the exponent; NaN for two points
 * @param logValueError the same of the logarithm of the value
 */
record PowerLaw(
    int points,
    double reference,
    double value,
    double exponent,
    double exponentError,
    double logValueError) {

  record Point(double x, double y) {}

  /** Empty unless there are two different x. All x and y are positive. */
  static Optional<PowerLaw> fit(List<Point> given) {
    List<Point> logs = logMeans(given);
    int count = logs.size();
    if (count < 2) {
      return Optional.empty();
    }
    double x = logs.stream().mapToDouble(Point::x).sum() / count;
    double y = logs.stream().mapToDouble(Point::y).sum() / count;
    double spread = logs.stream().mapToDouble(p -> (p.x - x) * (p.x - x)).sum();
    double slope = logs.stream().mapToDouble(p -> (p.x - x) * (p.y - y)).sum() / spread;
    double misfit = logs.stream().mapToDouble(p -> Math.pow(p.y - y - slope * (p.x - x), 2)).sum();
    double scatter =
        count == 2
            ? Double.NaN
            : new TDistribution(count - 2).inverseCumulativeProbability(0.975)
                * Math.sqrt(misfit / (count - 2));
    return Optional.of(
        new PowerLaw(
            count,
            Math.exp(x),
            Math.exp(y),
            slope,
            scatter / Math.sqrt(spread),
            scatter / Math.sqrt(count)));
  }

  double at(double x) {
    return withExponent(exponent, x);
  }

  /** Another law through the middle of this one. */
  double withExponent(double other, double x) {
    return value * Math.pow(x / reference, other);
  }

  /** The factor by which the law is unsure at x, either way. */
  double factorAt(double x) {
    return Math.exp(Math.hypot(logValueError, exponentError * Math.log(x / reference)));
  }

  private static List<Point> logMeans(List<Point> points) {
    Map<Double, Double> means =
        points.stream()
            .collect(
                Collectors.groupingBy(
                    Point::x, TreeMap::new, Collectors.averagingDouble(p -> Math.log(p.y))));
    List<Point> logs = new ArrayList<>();
    means.forEach((x, logY) -> logs.add(new Point(Math.log(x), logY)));
    return logs;
  }
}
