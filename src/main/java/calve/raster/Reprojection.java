package calve.raster;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.text.Format;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Resamples a layer onto a grid in another system. The grid depends on the layer alone, so every
 * window of it has the same values.
 */
public final class Reprojection {
  /** Points along each axis by which a map's extent is found in the other system. */
  private static final int SAMPLES = 65;

  /** In metres from a system's origin. A map of the world has no bound in a polar one. */
  private static final double FARTHEST = 2e7;

  private final Path file;
  private final Layer source;
  private final Crs from;
  private final Crs to;
  private final boolean isSmooth;

  Reprojection(Path file, Layer source, Crs to, boolean isSmooth) {
    this.file = file;
    this.source = source;
    this.from = source.crs().orElseThrow();
    this.to = to;
    this.isSmooth = isSmooth;
  }

  /**
   * Turns vectors that were reprojected, and whose components still follow the axes of the system
   * that they came from. Both results are on the grid of the first component.
   */
  public static Raster[] turn(Raster alongX, Raster alongY, Crs from, Crs to) {
    double[] x = centres(alongX.x(), alongX.y(), true);
    double[] y = centres(alongX.x(), alongX.y(), false);
    double[][] turned = new double[2][x.length];
    for (int axis = 0; axis < 2; axis++) {
      double[][] ahead = {x.clone(), y.clone()};
      to.transform(from, ahead[0], ahead[1]);
      double[] moved = ahead[axis];
      Arrays.setAll(moved, i -> moved[i] + (from.isGeographic() ? 1e-5 : 1));
      from.transform(to, ahead[0], ahead[1]);
      for (int i = 0; i < x.length; i++) {
        double component = axis == 0 ? alongX.values()[i] : alongY.at(x[i], y[i]);
        double length = Math.hypot(ahead[0][i] - x[i], ahead[1][i] - y[i]);
        turned[0][i] += component * (ahead[0][i] - x[i]) / length;
        turned[1][i] += component * (ahead[1][i] - y[i]) / length;
      }
    }
    return new Raster[] {alongX.with(turned[0]), alongX.with(turned[1])};
  }

  Layer layer() {
    double[] x = centres(across(source.x()), across(source.y()), true);
    double[] y = centres(across(source.x()), across(source.y()), false);
    from.transform(to, x, y);
    double step = cellSize();
    GridAxis newX = axis(x, step);
    GridAxis newY = axis(y, step);
    return new Layer(
        newX,
        newY,
        source.units(),
        source.flags(),
        Optional.of(to),
        (columns, rows) -> resample(newX.ascending(columns), newY.ascending(rows)));
  }

  /** That on the ground at the map's middle, to two digits. Meridians may crowd without limit. */
  private double cellSize() {
    double x = source.x().middle();
    double y = source.y().middle();
    double wide = from.groundLength(x, y, source.x().step(), 0);
    double high = from.groundLength(x, y, 0, source.y().step());
    double size = Math.min(high, Math.max(wide, high / 4));
    if (!(size >= 0.1 && size < FARTHEST)) {
      throw misplaced();
    }
    return BigDecimal.valueOf(size).round(new MathContext(2, RoundingMode.HALF_UP)).doubleValue();
  }

  private GridAxis axis(double[] places, double step) {
    DoubleSummaryStatistics range = range(places);
    double first = Math.floor(Math.max(-FARTHEST, range.getMin()) / step);
    double last = Math.ceil(Math.min(FARTHEST, range.getMax()) / step);
    if (!(first < last)) {
      throw misplaced();
    }
    return new GridAxis((first + 0.5) * step, step, (int) (last - first));
  }

  private double[] resample(GridAxis columns, GridAxis rows) {
    double[] x = centres(columns, rows, true);
    double[] y = centres(columns, rows, false);
    to.transform(from, x, y);
    if (from.isGeographic()) {
      double west = source.x().lowEdge();
      Arrays.setAll(x, i -> x[i] - 360 * Math.floor((x[i] - west) / 360));
    }
    DoubleSummaryStatistics xs = range(x);
    DoubleSummaryStatistics ys = range(y);
    if (xs.getCount() == 0) {
      return x;
    }
    Window needed =
        new Window(xs.getMin(), Math.nextUp(xs.getMax()), ys.getMin(), Math.nextUp(ys.getMax()));
    if (!Raster.extent(source.x(), source.y()).overlaps(needed)) {
      Arrays.fill(x, Double.NaN);
      return x;
    }
    Raster given = Raster.load(file, source, needed);
    Arrays.setAll(x, i -> isSmooth ? given.keepingEdges(x[i], y[i]) : given.nearest(x[i], y[i]));
    return x;
  }

  private BadInput misplaced() {
    return new BadInput(
        Format.format(
            "%s is in %s, and cannot be brought into the ice's %s. Check both systems.",
            file, from, to));
  }

  private static GridAxis across(GridAxis axis) {
    return new GridAxis(
        axis.lowEdge(), (axis.highEdge() - axis.lowEdge()) / (SAMPLES - 1), SAMPLES);
  }

  /** One coordinate of every cell, with x running fastest. */
  private static double[] centres(GridAxis x, GridAxis y, boolean ofX) {
    double[] centres = new double[x.count() * y.count()];
    Arrays.setAll(centres, i -> ofX ? x.centre(i % x.count()) : y.centre(i / x.count()));
    return centres;
  }

  private static DoubleSummaryStatistics range(double[] values) {
    return DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
  }
}
