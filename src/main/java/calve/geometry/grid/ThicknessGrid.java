package calve.geometry.grid;

import calve.failure.BadInput;
import calve.gdal.Crs;
import calve.geometry.Bed;
import calve.geometry.Flotation;
import calve.geometry.Freeboard;
import calve.geometry.Geometry;
import calve.geometry.MapScale;
import calve.geometry.Meshing;
import calve.geometry.slab.Planes;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.raster.MapFile;
import calve.raster.Raster;
import calve.raster.Window;
import calve.text.Format;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Location;

/**
 * Ice from a map of its thickness, within a window. Its faces are west, east, south and north where
 * it reaches the edge of the window or the map, and front, base and surface. A mask or named lines
 * may give its edge further faces.
 */
public final class ThicknessGrid implements Geometry {

  /** As a share of the root of the ice's area. */
  private static final double LEAST_HOLD = 0.1;

  /** In place of a coordinate system, it has a file's own ignored. */
  public static final String NO_SYSTEM = "none";

  /** What the file's mask is used for. */
  public enum Mask {
    /** To remove ocean and bare land. */
    ICE,
    /** Also to tell walls of rock from the front. */
    WALLS,
    /** Also to remove grounded ice, and so make a grounding line. */
    SHELF,
    NONE;

    boolean namesFaces() {
      return this == WALLS || this == SHELF;
    }
  }

  /**
   * What to take from the file.
   *
   * @param variable the name of the thickness; empty for the usual names
   * @param outline a GeoJSON file of the area to keep
   * @param afloat whether to move the ice up or down into flotation
   * @param crs the system to work in, and that of a file without one; empty for the file's own
   * @param faces a GeoJSON file that names parts of the ice's edge
   */
  public record Choices(
      String variable,
      Optional<Path> outline,
      boolean afloat,
      String crs,
      Mask mask,
      Optional<Path> faces) {
    public static final Choices USUAL = new Choices("", Optional.empty(), false);

    public Choices(String variable, Optional<Path> outline, boolean afloat) {
      this(variable, outline, afloat, "", Mask.ICE, Optional.empty());
    }
  }

  private final List<String> warnings = new ArrayList<>();
  private final Plan plan;
  private final IceMaps maps;
  private final Optional<String> flotationWarning;
  private final double meanThickness;
  private final long checksum;
  private final Optional<Crs> crs;
  private final List<String> remarks = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();

  private ThicknessGrid(MapFile map, Window window, Flotation flotation, Choices choices) {
    IceLayers layers = new IceLayers(map, choices, warnings);
    crs = layers.crs();
    Optional<Outline> outline = choices.outline().map(file -> Outline.read(file, crs));
    Window needed = outline.map(drawn -> drawn.narrow(window)).orElse(window);
    IceVariables variables = new IceVariables(layers, choices.mask(), needed, flotation, warnings);
    variables.requirePossible();
    remarks.add(variables.remark());
    Raster ice = Slivers.clear(map.path(), variables.thickness(), needed, warnings);
    plan = new Plan(map.path(), ice, window, outline, warnings);
    crs.ifPresent(system -> measureScale(system, map.path()));
    nameFaces(map.path(), variables, choices);
    maps = new IceMaps(map.path(), choices, flotation, variables, ice);
    double[] given = variables.base().values();

    int[] kept = keptCells(ice);
    meanThickness =
        IntStream.of(kept)
            .mapToDouble(cell -> ice.values()[cell])
            .average()
            .orElseGet(() -> thickness(plan.polygon().getInteriorPoint().getCoordinate()));
    Freeboard freeboard = new Freeboard(flotation);
    IntStream.of(kept).forEach(cell -> freeboard.add(ice.values()[cell], given[cell]));
    if (choices.afloat()) {
      freeboard.floated().ifPresent(warnings::add);
    }
    flotationWarning = choices.afloat() ? Optional.empty() : freeboard.warning();
    checksum = checksum(variables, outline, choices.faces().isPresent() ? plan.rings() : List.of());
    requireMetres(map.path(), window);
    if (!plan.faces().contains(Face.FRONT)) {
      doubts.add(
          map.path()
              + ": the ice fills the window, and so has no front. Widen geometry.window, or make an"
              + " edge \"ocean\" in [boundary].");
    }
  }

  /** Reads NetCDF, GeoTIFF or an ESRI ASCII grid. Ice whose height is not given floats. */
  public static ThicknessGrid read(Path file, Window window, Flotation flotation) {
    return read(file, window, flotation, Choices.USUAL);
  }

  public static ThicknessGrid read(Path file, Window window, Flotation flotation, Choices choices) {
    try (MapFile map = MapFile.open(file)) {
      return new ThicknessGrid(map, window, flotation, choices);
    }
  }

  @Override
  public int dimension() {
    return 3;
  }

  @Override
  public double thickness() {
    return meanThickness;
  }

  @Override
  public RootMesh mesh(Meshing meshing) {
    Meshing.requireWithinLimit(cells(meshing));
    PlanMesh planMesh = new PlanMesh(plan, meshing.size(), meshing.grading());
    double[] heights = planMesh.heights();
    double[][] columns = new double[heights.length][];
    Arrays.setAll(columns, i -> column(planMesh.points().get(i), meshing.layers(), heights[i]));
    return Extrusion.mesh(
        Extrusion.Footing.of(planMesh), columns, new double[] {plan.originX(), plan.originY(), 0});
  }

  @Override
  public Optional<RootBlocks> blocks(Meshing meshing, double mostWhole) {
    return cells(meshing) <= mostWhole
        ? Optional.empty()
        : Optional.of(new GridBlocks(plan, meshing, triangles(meshing.size()), this::column));
  }

  private double cells(Meshing meshing) {
    return 3.0 * Math.max(2, meshing.layers()) * triangles(meshing.size());
  }

  private double triangles(double size) {
    return plan.polygon().getArea() / (Math.sqrt(3) / 4 * size * size)
        + plan.polygon().getLength() / size;
  }

  private double[] column(Coordinate point, int layers, double spacing) {
    double underside = maps.base(plan.originX() + point.x, plan.originY() + point.y);
    return Planes.vertical(underside, underside + thickness(point), layers, spacing);
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), doubts.stream()).toList();
  }

  @Override
  public List<String> readings() {
    return List.copyOf(warnings);
  }

  @Override
  public Optional<String> flotationWarning() {
    return flotationWarning;
  }

  @Override
  public List<String> slipFacesByDefault() {
    return plan.faces().stream().filter(face -> face != Face.FRONT).map(Face::label).toList();
  }

  /** Whether these faces are a part of its edge that counts, and no mere touch of the map's. */
  public boolean isHeldBy(Predicate<String> faces) {
    double length =
        plan.rings().stream()
            .flatMap(List::stream)
            .filter(edge -> faces.test(edge.face().label()))
            .mapToDouble(Plan.Edge::length)
            .sum();
    return length > LEAST_HOLD * Math.sqrt(plan.polygon().getArea());
  }

  /** The coordinate system of its x and y, if that is known. */
  public Optional<Crs> crs() {
    return crs;
  }

  @Override
  public List<String> remarks() {
    return List.copyOf(remarks);
  }

  @Override
  public Optional<Bed> bed() {
    return maps.bed();
  }

  @Override
  public void keepMapsWithin(Window part) {
    maps.keepWithin(part);
  }

  /** A CRC-32C of what was read, by which to know it again without reading a whole continent. */
  public long checksum() {
    return checksum;
  }

  private void measureScale(Crs system, Path file) {
    Envelope box = plan.polygon().getEnvelopeInternal();
    Window ice =
        new Window(
            plan.originX() + Math.floor(box.getMinX()),
            plan.originX() + Math.ceil(box.getMaxX()),
            plan.originY() + Math.floor(box.getMinY()),
            plan.originY() + Math.ceil(box.getMaxY()));
    MapScale scale = MapScale.of(system, ice, file.toString());
    remarks.add(scale.remark());
    scale.warning().ifPresent(doubts::add);
  }

  private void nameFaces(Path file, IceVariables variables, Choices choices) {
    if (variables.covers().isEmpty() && choices.faces().isEmpty()) {
      return;
    }
    EdgeNames names = new EdgeNames(plan);
    if (choices.mask().namesFaces() || choices.faces().isEmpty()) {
      variables.covers().ifPresent(covers -> names.byMask(covers, variables.thickness()));
    }
    choices.faces().ifPresent(lines -> names.byFeatures(lines, new GeoJson(lines, crs).features()));
    if (choices.mask().namesFaces() || choices.faces().isPresent()) {
      plan.rename(names.rings());
    } else if (names.length(Face.WALL) > 2 * plan.cell()) {
      doubts.add(
          Format.format(
              "%s: %.1f km of the face \"front\" meet rock, and yet are open to the sea."
                  + " geometry.mask = \"walls\" makes them the face \"wall\".",
              file, names.length(Face.WALL) / 1000));
    }
  }

  private static long checksum(
      IceVariables ice, Optional<Outline> outline, List<List<Plan.Edge>> named) {
    CRC32C checksum = new CRC32C();
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES);
    Window extent = ice.thickness().extent();
    Stream.of(
            DoubleStream.of(extent.xMin(), extent.xMax(), extent.yMin(), extent.yMax()),
            DoubleStream.of(ice.thickness().values()),
            DoubleStream.of(ice.base().values()),
            named.stream()
                .flatMap(List::stream)
                .flatMapToDouble(
                    edge ->
                        DoubleStream.of(
                            edge.face().label().hashCode(),
                            Math.rint(edge.from().x),
                            Math.rint(edge.from().y))),
            outline.stream()
                .flatMap(drawn -> Stream.of(drawn.area().getCoordinates()))
                .flatMapToDouble(point -> DoubleStream.of(point.x, point.y)))
        .flatMapToDouble(values -> values)
        .forEach(
            value -> checksum.update(bytes.putLong(0, Double.doubleToLongBits(value)).array()));
    return checksum.getValue();
  }

  private double thickness(Coordinate point) {
    return maps.thickness(plan.originX() + point.x, plan.originY() + point.y);
  }

  private int[] keptCells(Raster ice) {
    IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(plan.polygon());
    int columns = ice.x().count();
    return IntStream.range(0, ice.values().length)
        .filter(cell -> ice.values()[cell] > 0)
        .filter(
            cell -> {
              double x = ice.x().centre(cell % columns) - plan.originX();
              double y = ice.y().centre(cell / columns) - plan.originY();
              return inside.locate(new Coordinate(x, y)) != Location.EXTERIOR;
            })
        .toArray();
  }

  private void requireMetres(Path file, Window window) {
    double length = plan.polygon().getEnvelopeInternal().maxExtent();
    if (length < meanThickness && window.equals(Window.ALL)) {
      throw new BadInput(
          Format.format(
              "%s gives ice %.0f m across and %.0f m thick. If its coordinates are kilometres, save"
                  + " them in metres; if not, give a geometry.window.",
              file, length, meanThickness));
    }
  }
}
