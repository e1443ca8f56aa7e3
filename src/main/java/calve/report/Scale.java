package calve.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Maps the values from {@code low} to {@code high} onto the pixels from {@code from} to {@code to}.
 */
record Scale(Axis axis, double low, double high, double from, double to) {
  private static final double MARGIN = 0.04;
  private static final double UPRIGHT_SPACING = 42;
  private static final double[][] LOG_STEPS = {{1, 2, 3, 4, 5, 6, 8}, {1, 2, 5}, {1}};

  /** Covers the values with a small margin. */
  static Scale around(Axis axis, DoubleStream values, double from, double to) {
    boolean log = axis.kind() == Axis.Kind.LOG;
    boolean fromZero = axis.kind() == Axis.Kind.FROM_ZERO;
    DoubleSummaryStatistics range =
        values.filter(axis::canShow).map(v -> log ? Math.log10(v) : v).summaryStatistics();
    if (fromZero || range.getCount() == 0) {
      range.accept(0);
    }
    double min = range.getMin();
    double max = range.getMax();
    double margin = MARGIN * (max - min);
    if (margin <= 1e-11 * Math.abs(max)) {
      margin = log || max == 0 ? 1 : 0.1 * Math.abs(max);
    }
    double low = fromZero && min == 0 ? 0 : min - margin;
    double high = max + margin;
    return log
        ? new Scale(axis, Math.pow(10, low), Math.pow(10, high), from, to)
        : new Scale(axis, low, high, from, to);
  }

  double place(double value) {
    double fraction =
        axis.kind() == Axis.Kind.LOG
            ? Math.log(value / low) / Math.log(high / low)
            : (value - low) / (high - low);
    return from + fraction * (to - from);
  }

  /** Round values, about {@code spacing} pixels apart or more. */
  double[] ticks(double spacing) {
    int most = Math.max(2, (int) (Math.abs(to - from) / spacing));
    return axis.kind() == Axis.Kind.LOG && high > 3 * low ? logTicks(most + 1) : evenTicks(most);
  }

  /** The pixels that the numbers and the name of an upright scale take beside its frame. */
  double roomForLabels() {
    return 34
        + Svg.LETTER_WIDTH
            * Arrays.stream(ticks(UPRIGHT_SPACING))
                .mapToInt(tick -> Markup.number(tick, 8).length())
                .max()
                .orElse(0);
  }

  private double[] evenTicks(int most) {
    double least = (high - low) / most;
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        decade * DoubleStream.of(1, 2, 5).filter(m -> m * decade >= 0.8 * least).min().orElse(10);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(count -> count * step)
        .toArray();
  }

  private double[] logTicks(int most) {
    double[] ticks = {};
    for (double[] steps : LOG_STEPS) {
      ticks =
          IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.log10(high))
              .boxed()
              .flatMapToDouble(power -> Arrays.stream(steps).map(m -> m * Math.pow(10, power)))
              .filter(tick -> low <= tick && tick <= high)
              .toArray();
      if (ticks.length <= most) {
        return ticks;
      }
    }
    double[] decades = ticks;
    int stride = (decades.length + most - 1) / most;
    return IntStream.range(0, decades.length)
        .filter(i -> i % stride == 0)
        .mapToDouble(i -> decades[i])
        .toArray();
  }

  /** Draws the frame, grid, ticks and labels of two scales. */
  static void frame(Svg svg, Scale x, Scale y, boolean grid) {
    String ink = Svg.stroke(Svg.INK, 1);
    String faint = Svg.stroke(grid ? "#e6e6e6" : "none", 1);
    for (double tick : x.ticks(80)) {
      double at = x.place(tick);
      svg.line(at, y.from, at, y.to, faint);
      svg.line(at, y.from, at, y.from + 5, ink);
      svg.text(at, y.from + 19, "middle", Markup.number(tick, 8), "");
    }
    for (double tick : y.ticks(UPRIGHT_SPACING)) {
      double at = y.place(tick);
      svg.line(x.from, at, x.to, at, faint);
      svg.line(x.from - 5, at, x.from, at, ink);
      svg.text(x.from - 8, at + 4.5, "end", Markup.number(tick, 8), "");
    }
    String box = Svg.point('M', x.from, y.to) + "V" + y.from + "H" + x.to + "V" + y.to + "Z";
    svg.add(Svg.path(box, ink));
    svg.text((x.from + x.to) / 2, y.from + 39, "middle", x.axis.label(), "");
    svg.text(-(y.from + y.to) / 2, 17, "middle", y.axis.label(), "transform=\"rotate(-90)\"");
  }
}
