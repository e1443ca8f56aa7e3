package calve.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A plot of curves and points as SVG, in colours and symbols that colour-blind readers can tell
 * apart. Series with one label share a colour, and an empty label has no entry in the legend. A
 * value that the axis cannot show, such as NaN, is a gap. All labels are plain text.
 */
public final class Plot {
  private static final double WIDTH = 560;
  private static final double LEFT = 78;
  private static final double RIGHT = WIDTH - 18;
  private static final double TOP = 34;
  private static final double BOTTOM = 290;
  private static final int MOST_POINTS = 1200;
  private static final String ARROW = "M-5 0H5M0 0V-14M-4 -9L0 -14L4 -9";
  private static final List<String> MARKERS =
      List.of(
          "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0",
          "M-3.6 -3.6h7.2v7.2h-7.2z",
          "M0 -5L4.6 3.6H-4.6z",
          "M0 -5L5 0L0 5L-5 0z");

  private enum Style {
    LINE,
    DASHED,
    POINTS,
    LOWER_BOUNDS,
    BAND,
    EVENTS
  }

  private record Series(String label, Style style, double[] x, double[] y) {}

  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;
  private final List<Series> series = new ArrayList<>();

  public Plot(String title, Axis x, Axis y) {
    this.title = title;
    this.xAxis = x;
    this.yAxis = y;
  }

  /** A long curve is thinned, keeping its extremes. */
  public Plot line(String label, double[] x, double[] y) {
    return add(label, Style.LINE, x, y);
  }

  /** For a fit or a law, beside results. */
  public Plot dashed(String label, double[] x, double[] y) {
    return add(label, Style.DASHED, x, y);
  }

  public Plot points(String label, double[] x, double[] y) {
    return add(label, Style.POINTS, x, y);
  }

  /** Arrows that point up: the true values are at least these. */
  public Plot lowerBounds(String label, double[] x, double[] y) {
    return add(label, Style.LOWER_BOUNDS, x, y);
  }

  /** A shaded range, such as a fit's uncertainty. */
  public Plot band(String label, double[] x, double[] low, double[] high) {
    return add(label, Style.BAND, thereAndBack(x, x), thereAndBack(low, high));
  }

  /** Grey upright lines, as at the days of calving. */
  public Plot events(String label, double[] x) {
    double[] none = new double[x.length];
    Arrays.fill(none, Double.NaN);
    return add(label, Style.EVENTS, x, none);
  }

  /** A whole SVG document, which may also stand inside a page. */
  public String svg() {
    Svg svg = new Svg();
    Scale y =
        Scale.around(yAxis, series.stream().flatMapToDouble(s -> Arrays.stream(s.y)), BOTTOM, TOP);
    double left = Math.max(LEFT, y.roomForLabels());
    Scale x =
        Scale.around(xAxis, series.stream().flatMapToDouble(s -> Arrays.stream(s.x)), left, RIGHT);
    svg.title(left, 22, title);
    Scale.frame(svg, x, y, true);
    List<String> labels =
        series.stream().filter(s -> s.style != Style.EVENTS).map(Series::label).distinct().toList();
    List<Svg.Key> keys = new ArrayList<>();
    for (Series one : series) {
      int index = Math.max(0, labels.indexOf(one.label));
      svg.add(draw(one, index, x, y));
      String earlier = "";
      int at = keys.stream().map(Svg.Key::label).toList().indexOf(one.label);
      if (at >= 0) {
        earlier = keys.remove(at).symbol();
      }
      if (!one.label.isEmpty()) {
        keys.add(at < 0 ? keys.size() : at, new Svg.Key(one.label, earlier + symbol(one, index)));
      }
    }
    return svg.document(title, WIDTH, svg.legend(keys, left, RIGHT, BOTTOM + 50) + 4);
  }

  private Plot add(String label, Style style, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(label + ": " + x.length + " x and " + y.length + " y");
    }
    if (x.length > 0) {
      series.add(new Series(label, style, x.clone(), y.clone()));
    }
    return this;
  }

  private String draw(Series one, int index, Scale x, Scale y) {
    StringBuilder outline = new StringBuilder();
    StringBuilder symbols = new StringBuilder();
    boolean joined = false;
    for (int i : thinned(one)) {
      if (one.style == Style.EVENTS && xAxis.canShow(one.x[i])) {
        outline.append(Svg.point('M', x.place(one.x[i]), TOP)).append('V').append(BOTTOM);
      } else if (!canShow(one, i)) {
        joined = false;
      } else if (one.style == Style.POINTS || one.style == Style.LOWER_BOUNDS) {
        symbols.append(Svg.at(x.place(one.x[i]), y.place(one.y[i]), symbol(one, index)));
      } else {
        outline.append(Svg.point(joined ? 'L' : 'M', x.place(one.x[i]), y.place(one.y[i])));
        if (!canShow(one, i - 1) && !canShow(one, i + 1)) {
          symbols.append(Svg.at(x.place(one.x[i]), y.place(one.y[i]), marker(index)));
        }
        joined = true;
      }
    }
    return (outline.isEmpty() ? "" : Svg.path(outline, pen(one.style, index))) + symbols;
  }

  private boolean canShow(Series one, int i) {
    return i >= 0 && i < one.x.length && xAxis.canShow(one.x[i]) && yAxis.canShow(one.y[i]);
  }

  /** Of each run of points in a long series, the lowest and the highest; and both ends. */
  private static int[] thinned(Series one) {
    int count = one.x.length;
    int stride = count <= MOST_POINTS ? 1 : 2 * count / MOST_POINTS + 1;
    IntStream.Builder kept = IntStream.builder().add(0).add(count - 1);
    for (int start = 0; start < count; start += stride) {
      int lowest = start;
      int highest = start;
      for (int i = start; i < Math.min(count, start + stride); i++) {
        lowest = one.y[i] < one.y[lowest] || Double.isNaN(one.y[lowest]) ? i : lowest;
        highest = one.y[i] > one.y[highest] || Double.isNaN(one.y[highest]) ? i : highest;
      }
      kept.add(lowest).add(highest);
    }
    return kept.build().distinct().sorted().toArray();
  }

  private static String symbol(Series one, int index) {
    String pen = pen(one.style, index);
    return switch (one.style) {
      case LINE, DASHED -> Svg.path("M-12 0H12", pen);
      case POINTS -> marker(index);
      case LOWER_BOUNDS -> Svg.path(ARROW, pen);
      case BAND -> Svg.path("M-12 -6h24v12h-24z", pen);
      case EVENTS -> Svg.path("M0 -7V7", pen);
    };
  }

  private static String marker(int index) {
    return Svg.path(MARKERS.get(index % MARKERS.size()), "fill=\"" + colour(index) + "\"");
  }

  private static String pen(Style style, int index) {
    String solid = Svg.stroke(colour(index), 1.8) + " stroke-linejoin=\"round\"";
    return switch (style) {
      case LINE -> index < Svg.COLOURS.size() ? solid : solid + " stroke-dasharray=\"2 2\"";
      case POINTS, LOWER_BOUNDS -> solid;
      case DASHED -> solid + " stroke-dasharray=\"6 4\"";
      case BAND -> "fill=\"" + colour(index) + "\" fill-opacity=\"0.15\"";
      case EVENTS -> Svg.stroke("#777", 1) + " stroke-dasharray=\"3 3\"";
    };
  }

  private static String colour(int index) {
    return Svg.COLOURS.get(index % Svg.COLOURS.size());
  }

  private static double[] thereAndBack(double[] there, double[] back) {
    DoubleStream reversed =
        IntStream.range(0, back.length).mapToDouble(i -> back[back.length - 1 - i]);
    return DoubleStream.concat(Arrays.stream(there), reversed).toArray();
  }
}
