package calve.report;

import calve.job.Probe;
import calve.view.Bounds;
import calve.view.Plane;
import calve.view.View;
import java.util.ArrayList;
import java.util.List;

/**
 * One plan or section of a {@link Layout}.
 *
 * @param outline segments whose values are face tags
 */
record LayoutPanel(String title, Bounds window, View ice, View region, View notches, View outline) {
  static final double LEFT = 96;
  static final double RIGHT = 1170;

  private static final double TALLEST = 560;
  private static final double LOWEST = 70;
  private static final String ICE =
      "fill=\"#f7fafc\" stroke=\"#8d9ba6\" stroke-width=\"0.4\" stroke-linejoin=\"round\"";
  private static final String REGION = "fill=\"#f0e442\" fill-opacity=\"0.45\"";
  private static final String NOTCH = "fill=\"#111\" stroke=\"#111\" stroke-width=\"0.6\"";
  private static final String PROBE =
      Svg.path("M0 -6L6 0L0 6L-6 0z", "fill=\"#fff\" stroke=\"#111\" stroke-width=\"1.5\"");

  /** For a kind of boundary condition. */
  static String pen(int kind) {
    return Svg.stroke(Svg.COLOURS.get(kind % Svg.COLOURS.size()), kind == 0 ? 2 : 4)
        + " stroke-linecap=\"round\"";
  }

  static List<Svg.Key> keys(List<LayoutPanel> panels) {
    String swatch = "M-12 -6h24v12h-24z";
    List<Svg.Key> keys = new ArrayList<>();
    if (panels.stream().anyMatch(panel -> panel.notches.elementCount() > 0)) {
      keys.add(new Svg.Key("notches", Svg.path(swatch, NOTCH)));
    }
    if (panels.stream().anyMatch(panel -> panel.region.elementCount() > 0)) {
      keys.add(new Svg.Key("fracture.region", Svg.path(swatch, REGION)));
    }
    return keys;
  }

  /** Draws it below {@code start}, and returns where it ends. */
  double draw(Svg svg, double start, List<String> pens, List<Probe> probes) {
    if (ice.elementCount() == 0) {
      return start;
    }
    Bounds inside = ice.bounds().within(window);
    Bounds shown = inside.widened(0.015 * inside.width(), 0.06 * inside.height());
    double scale = Math.min((RIGHT - LEFT) / shown.width(), TALLEST / shown.height());
    double natural = scale * shown.height();
    double stretch = natural < LOWEST ? Math.ceil(2 * LOWEST / natural) : 1;
    Plane.Kind kind = ice.plane().kind();
    String note =
        stretch > 1 ? "; " + kind.up() + " is stretched " + (long) stretch + " times" : "";
    double top = start + 40;
    Axis right = Axis.linear(kind.right() + " (m)" + note);
    Scale x = new Scale(right, shown.left(), shown.right(), LEFT, LEFT + scale * shown.width());
    Axis up = Axis.linear(kind.up() + " (m)");
    Scale y = new Scale(up, shown.bottom(), shown.top(), top + natural * stretch, top);
    svg.text(LEFT, top - 10, "start", title, "font-weight=\"600\"");
    // An inner svg element clips what it holds.
    svg.add(
        "<svg x=\"%1$s\" y=\"%2$s\" width=\"%3$s\" height=\"%4$s\" viewBox=\"%1$s %2$s %3$s %4$s\">\n"
            .formatted(LEFT, top, x.to() - LEFT, y.from() - top));
    if (kind.isSection() && shown.bottom() < 0) {
      String sea = Svg.point('M', LEFT, y.place(0)) + "H" + x.to() + "V" + y.from() + "H" + LEFT;
      svg.add(Svg.path(sea, "fill=\"#d5e3ea\""));
    }
    drawIce(svg, x, y, pens);
    svg.add("</svg>\n");
    Scale.frame(svg, x, y, false);
    Labels labels = new Labels(new Bounds(x.from(), x.to(), y.to(), y.from()));
    probes.forEach(probe -> drawProbe(svg, x, y, probe, labels));
    return y.from() + 50;
  }

  private void drawIce(Svg svg, Scale x, Scale y, List<String> pens) {
    svg.add(Svg.path(triangles(ice, x, y), ICE));
    svg.add(Svg.path(triangles(region, x, y), REGION));
    for (String pen : pens.stream().distinct().sorted().toList()) {
      StringBuilder lines = new StringBuilder();
      for (int segment = 0; segment < outline.elementCount(); segment++) {
        if (pens.get((int) outline.values()[segment]).equals(pen)) {
          lines.append(point('M', outline, 2 * segment, x, y));
          lines.append(point('L', outline, 2 * segment + 1, x, y));
        }
      }
      svg.add(Svg.path(lines, pen));
    }
    svg.add(Svg.path(triangles(notches, x, y), NOTCH));
  }

  /** A plan shows every probe, and a section those of a 2D job. */
  private void drawProbe(Svg svg, Scale x, Scale y, Probe probe, Labels labels) {
    double[] at = probe.at();
    if (ice.plane().kind().isSection() && at.length == 3) {
      return;
    }
    double up = Double.isNaN(at[1]) ? edgeNear(at[0], probe.level() == Probe.Level.SURFACE) : at[1];
    if (x.low() <= at[0] && at[0] <= x.high() && y.low() <= up && up <= y.high()) {
      svg.add(Svg.at(x.place(at[0]), y.place(up), PROBE));
      labels.add(svg, x.place(at[0]), y.place(up), probe.name());
    }
  }

  /** The height of the outline's top or bottom at an x. */
  private double edgeNear(double x, boolean top) {
    double sign = top ? 1 : -1;
    double best = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < outline.corners().length; at += 2) {
      int a = outline.corners()[at];
      int b = outline.corners()[at + 1];
      double share = (x - outline.right(a)) / (outline.right(b) - outline.right(a));
      if (share > -0.01 && share < 1.01) {
        best = Math.max(best, sign * (outline.up(a) + share * (outline.up(b) - outline.up(a))));
      }
    }
    return sign * best;
  }

  /** All one way round, so that those that overlap do not cancel. */
  private static StringBuilder triangles(View view, Scale x, Scale y) {
    StringBuilder outline = new StringBuilder();
    for (int triangle = 0; triangle < view.elementCount(); triangle++) {
      int second = view.area(triangle) > 0 ? 1 : 2;
      outline.append(point('M', view, 3 * triangle, x, y));
      outline.append(point(' ', view, 3 * triangle + second, x, y));
      outline.append(point(' ', view, 3 * triangle + 3 - second, x, y)).append('z');
    }
    return outline;
  }

  private static String point(char command, View view, int corner, Scale x, Scale y) {
    int point = view.corners()[corner];
    return Svg.point(command, x.place(view.right(point)), y.place(view.up(point)));
  }
}
