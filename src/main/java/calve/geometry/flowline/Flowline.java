package calve.geometry.flowline;

import calve.failure.BadInput;
import calve.geometry.Bed;
import calve.geometry.Flotation;
import calve.geometry.Freeboard;
import calve.geometry.Geometry;
import calve.geometry.Meshing;
import calve.geometry.flowline.FlowlinePoints.Point;
import calve.geometry.slab.FrontStep;
import calve.geometry.slab.Planes;
import calve.mesh.RootMesh;
import calve.raster.Window;
import calve.spatial.Curve;
import calve.text.Format;
import calve.text.Quantity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A 2D section along the flow, linear between measured points. The end with the least x is
 * upstream, and the faces are named as a slab's.
 */
public final class Flowline implements Geometry {
  private final List<Point> points;
  private final Optional<Bed> bed;
  private final Flotation flotation;
  private final List<String> notes;
  private Optional<FrontStep> step = Optional.empty();

  /** -1 if the file has open water only before the ice, 1 if only after it, and else 0. */
  private final int seaSide;

  private final Curve thickness;
  private final Curve base;

  private Flowline(
      List<Point> points, Optional<Bed> bed, Flotation flotation, List<String> notes, int seaSide) {
    this.seaSide = seaSide;
    this.bed = bed;
    this.points = points;
    this.flotation = flotation;
    this.notes = List.copyOf(notes);
    thickness = Curve.through(points, Point::x, Point::thickness);
    base = Curve.through(points, Point::x, Point::base);
  }

  /** Reads a table of x with thickness, or with surface and base or bed. Thickness alone floats. */
  public static Flowline read(Path file, Window window, Flotation flotation) {
    List<String> notes = new ArrayList<>();
    FlowlineFile table = FlowlineFile.withHeader(file, notes);
    if (!table.describesIce()) {
      throw table.unknownColumns();
    }
    return join(List.of(table), window, flotation, notes);
  }

  /**
   * Reads the surface and the bed from a file each, over the x that both cover. Where the bed is
   * too deep for the ice to reach, the ice floats.
   */
  public static Flowline read(Path surface, Path bed, Window window, Flotation flotation) {
    List<String> notes = new ArrayList<>();
    List<FlowlineFile> tables =
        List.of(
            FlowlineFile.of(Quantity.SURFACE, surface, notes),
            FlowlineFile.of(Quantity.BED, bed, notes));
    return join(tables, window, flotation, notes);
  }

  private static Flowline join(
      List<FlowlineFile> tables, Window window, Flotation flotation, List<String> notes) {
    FlowlineFile first = tables.get(0);
    if (Double.isFinite(window.yMin()) || Double.isFinite(window.yMax())) {
      throw new BadInput("A flowline has no y. Remove geometry.window.y.");
    }
    FlowlinePoints points = new FlowlinePoints(first.path(), flotation, notes);
    tables.forEach(points::add);
    Flowline flowline =
        new Flowline(points.within(window), points.bed(), flotation, notes, points.seaSide());
    double length = flowline.last().x() - flowline.first().x();
    if (length < flowline.thickness() && !first.statesUnitOfX() && window.equals(Window.ALL)) {
      throw new BadInput(
          Format.format(
              "%s gives ice %s m long and %.0f m thick: is x in kilometres? Name its column x_km,"
                  + " or x_m if not.",
              first.path(), Format.number(length), flowline.thickness()));
    }
    return flowline;
  }

  /** The same thickness, moved up or down into flotation. */
  public Flowline afloat() {
    List<Point> floated =
        points.stream()
            .map(
                point -> new Point(point.x(), point.thickness(), flotation.base(point.thickness())))
            .toList();
    List<String> told = Stream.concat(notes.stream(), freeboard().floated().stream()).toList();
    return new Flowline(floated, bed, flotation, told, seaSide);
  }

  /** The same with the other sign of x, so that its other end is the front. */
  public Flowline flipped() {
    List<Point> mirrored =
        points.stream()
            .map(point -> new Point(0 - point.x(), point.thickness(), point.base()))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
    return new Flowline(
        mirrored, bed.map(known -> (x, y) -> known.elevation(-x, y)), flotation, notes, -seaSide);
  }

  /** The same with a foot or an undercut. */
  public Flowline with(FrontStep front) {
    Flowline stepped = new Flowline(points, bed, flotation, notes, seaSide);
    stepped.step = Optional.of(front);
    return stepped;
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double thickness() {
    return thickness.mean();
  }

  @Override
  public RootMesh mesh(Meshing meshing) {
    double[] through =
        DoubleStream.concat(DoubleStream.of(meshing.xPlanes()), DoubleStream.of(base.zeros()))
            .toArray();
    double[] xs =
        step.isPresent()
            ? step.get().planes(first().x(), last().x(), meshing, through, thickness())
            : Planes.horizontal(
                first().x(), last().x(), meshing.size(), through, meshing.sliverWidth(thickness()));
    Meshing.requireWithinLimit(2.0 * meshing.layers() * (xs.length - 1));
    double[][] columns = new double[xs.length][];
    for (int i = 0; i < xs.length; i++) {
      double underside = base.at(xs[i]);
      columns[i] = Planes.vertical(underside, underside + thickness.at(xs[i]), meshing.layers());
    }
    return step.isPresent()
        ? stepped(step.get(), xs, columns)
        : ColumnTriangulation.mesh(xs, columns, 0);
  }

  private RootMesh stepped(FrontStep front, double[] xs, double[][] columns) {
    for (int i = 0; i < xs.length; i++) {
      columns[i] = xs[i] < last().x() - front.length() ? columns[i] : front.column(columns[i]);
    }
    double[] seams = DoubleStream.of(front.z(), 0).sorted().toArray();
    return front.cut(ColumnTriangulation.mesh(xs, columns, seams), last().x());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(notes);
    double firstTop = first().base() + first().thickness();
    boolean isThicker =
        last().thickness() > 1.5 * first().thickness() && last().thickness() > thickness();
    boolean isHigher = last().base() + last().thickness() > firstTop + Math.max(10, firstTop / 2);
    if (seaSide < 0 || isThicker || isHigher) {
      warnings.add(
          Format.format(
              "The front is the end with the greatest x, and here %s. If the front is at x = %s,"
                  + " set geometry.flip = true.",
              seaSide < 0
                  ? "the sea lies at the other end"
                  : isThicker ? "it is the thicker end" : "it is the higher end",
              Format.number(first().x())));
    }
    return List.copyOf(warnings);
  }

  @Override
  public List<String> readings() {
    return notes;
  }

  @Override
  public Optional<String> flotationWarning() {
    return freeboard().warning();
  }

  @Override
  public List<String> slipFacesByDefault() {
    return List.of("upstream");
  }

  @Override
  public Optional<Bed> bed() {
    return bed;
  }

  private Freeboard freeboard() {
    Freeboard freeboard = new Freeboard(flotation);
    points.forEach(point -> freeboard.add(point.thickness(), point.base()));
    return freeboard;
  }

  private Point first() {
    return points.get(0);
  }

  private Point last() {
    return points.get(points.size() - 1);
  }
}
