package calve.raster;

/** Evenly spaced centres of a map's cells, in the file's order: {@code step} may be negative. */
public record GridAxis(double first, double step, int count) {
  /** Some consecutive cells. */
  public record Run(int start, int count) {}

  public double centre(int index) {
    return first + index * step;
  }

  double middle() {
    return first + (count - 1) * step / 2;
  }

  GridAxis times(double factor) {
    return new GridAxis(factor * first, factor * step, count);
  }

  /** The position in cells, counted from the first centre. */
  double index(double position) {
    return (position - first) / step;
  }

  double lowEdge() {
    return Math.min(centre(0), centre(count - 1)) - Math.abs(step) / 2;
  }

  double highEdge() {
    return Math.max(centre(0), centre(count - 1)) + Math.abs(step) / 2;
  }

  /** The cells that cover an interval, and {@code margin} more on each side where there are any. */
  Run covering(double from, double to, int margin) {
    double start = Math.max(0, Math.floor(Math.min(index(from), index(to))) - margin);
    double end = Math.min(count - 1, Math.ceil(Math.max(index(from), index(to))) + margin);
    return new Run((int) start, (int) (end - start) + 1);
  }

  /** The axis of a run, turned if need be so that it ascends. */
  GridAxis ascending(Run run) {
    int lowest = step > 0 ? run.start() : run.start() + run.count() - 1;
    return new GridAxis(centre(lowest), Math.abs(step), run.count());
  }
}
