package calve.geometry.flowline;

import calve.failure.BadInput;
import calve.geometry.Bed;
import calve.geometry.Flotation;
import calve.geometry.IceColumn;
import calve.geometry.flowline.FlowlineFile.Sample;
import calve.raster.Window;
import calve.spatial.Curve;
import calve.text.Format;
import calve.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Turns the rows of flowline files into one unbroken stretch of ice. */
final class FlowlinePoints {
  /** The ice at one x. */
  record Point(double x, double thickness, double base) {}

  private final Path file;
  private final Flotation flotation;
  private final List<String> warnings;
  private final Map<Quantity, Curve> curves = new EnumMap<>(Quantity.class);
  private final List<Sample> samples = new ArrayList<>();

  FlowlinePoints(Path file, Flotation flotation, List<String> warnings) {
    this.file = file;
    this.flotation = flotation;
    this.warnings = warnings;
  }

  /** Takes every quantity that the file has and no earlier file had. */
  void add(FlowlineFile source) {
    List<Sample> rows = source.samples();
    samples.addAll(rows);
    take(source, rows, Quantity.THICKNESS, Sample::thickness);
    take(source, rows, Quantity.SURFACE, Sample::surface);
    take(source, rows, Quantity.BASE, Sample::base);
    take(source, rows, Quantity.BED, Sample::bed);
  }

  private void take(
      FlowlineFile source, List<Sample> rows, Quantity quantity, ToDoubleFunction<Sample> value) {
    if (!source.has(quantity) || curve(quantity).xs().length > 0) {
      return;
    }
    curves.put(quantity, Curve.through(rows, Sample::x, value));
    List<Sample> gaps =
        rows.stream().filter(row -> Double.isNaN(value.applyAsDouble(row))).toList();
    if (!gaps.isEmpty()) {
      warnings.add(
          Format.format(
              "%s has no %s in %d rows, the first on line %d. Gaps are bridged by straight lines.",
              source.path(), quantity.label(), gaps.size(), gaps.get(0).line()));
    }
  }

  /** The ice within the window, without the open water or missing data at its ends. */
  List<Point> within(Window window) {
    double[] xs = samples.stream().mapToDouble(Sample::x).sorted().toArray();
    List<Point> points =
        DoubleStream.concat(DoubleStream.of(xs), DoubleStream.of(window.xMin(), window.xMax()))
            .filter(x -> x >= Math.max(xs[0], window.xMin()))
            .filter(x -> x <= Math.min(xs[xs.length - 1], window.xMax()))
            .map(x -> x + 0.0)
            .sorted()
            .distinct()
            .mapToObj(this::at)
            .toList();
    List<Point> ice = points.stream().filter(point -> point.thickness() > 0).toList();
    if (ice.size() < 2) {
      throw new BadInput(
          Format.format(
              "%s runs from x = %s and has no ice of positive thickness in the window, x = %s."
                  + " Check its columns, and give geometry.window in metres.",
              file,
              Format.range(xs[0], xs[xs.length - 1]),
              Format.range(window.xMin(), window.xMax())));
    }
    double from = ice.get(0).x();
    double to = ice.get(ice.size() - 1).x();
    points.stream().filter(point -> point.x() > from && point.x() < to).forEach(this::requireIce);
    if (ice.size() < points.size()) {
      warnings.add(
          Format.format(
              "%s gives ice only from x = %s; the rest of the line is dropped.",
              file, Format.range(from, to)));
    }
    warnOfTwoThicknesses(ice);
    return ice;
  }

  /** -1 if the rows have open water only before the ice, 1 if only after it, and else 0. */
  int seaSide() {
    double[] xs = samples.stream().mapToDouble(Sample::x).sorted().toArray();
    return (isSea(xs[xs.length - 1]) ? 1 : 0) - (isSea(xs[0]) ? 1 : 0);
  }

  private boolean isSea(double x) {
    Point point = at(x);
    return point.thickness() <= 0 && point.base() <= 0 && !(curve(Quantity.BED).within(x) >= 0);
  }

  Optional<Bed> bed() {
    Curve bed = curve(Quantity.BED);
    return bed.xs().length == 0 ? Optional.empty() : Optional.of((x, y) -> bed.within(x));
  }

  private Curve curve(Quantity quantity) {
    return curves.getOrDefault(quantity, Curve.NONE);
  }

  private Point at(double x) {
    IceColumn ice = IceColumn.from(quantity -> curve(quantity).within(x), flotation);
    return new Point(x, ice.thickness(), ice.base());
  }

  private void requireIce(Point point) {
    if (!(point.thickness() > 0)) {
      throw new BadInput(
          Format.format(
              "%s: the thickness at x = %s is %s, which parts the ice. Correct it, or choose one"
                  + " side with geometry.window.",
              file, Format.number(point.x()), Format.number(point.thickness())));
    }
  }

  private void warnOfTwoThicknesses(List<Point> ice) {
    Curve thickness = curve(Quantity.THICKNESS);
    ice.stream()
        .filter(point -> Math.abs(thickness.within(point.x()) / point.thickness() - 1) > 0.01)
        .findFirst()
        .map(
            point ->
                Format.format(
                    "%s: at x = %s the thickness is not surface minus base, which is used.",
                    file, Format.number(point.x())))
        .ifPresent(warnings::add);
  }
}
