package calve.site;

import calve.fracture.notches.Footprint;
import calve.fracture.notches.Nearness;
import calve.geometry.Bed;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.mesh.RootMeshSource;
import calve.param.Place;
import calve.param.Spatial;
import calve.raster.Raster;
import calve.raster.Window;
import calve.spatial.BoundingBox;
import calve.text.Format;
import calve.text.Units;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * Where a job's ice lies: the boundary of its coarse mesh, its bed, and the maps around it. Each
 * map is read once, and gives its values in the mesh's own coordinates.
 */
public final class Site implements Spatial.Placer {

  /** A map is read this share of the ice's extent beyond it, as the ice will move. */
  private static final double MARGIN = 0.25;

  /** Cells by which values are carried into a map's fill, whose edge never quite is the ice's. */
  private static final int SPREAD = 4;

  private record Layer(Path file, String variable) {}

  private final RootMesh root;
  private final Optional<RootBlocks> blocks;
  private final Optional<Bed> bed;
  private final Map<Layer, Raster> rasters = new HashMap<>();
  private final Map<VelocityMap.Source, VelocityMap> velocityMaps = new HashMap<>();

  private final int dimension;
  private final Window window;
  private final List<BoundaryFace> faces;

  public final double originX;
  public final double originY;

  public Site(RootMeshSource source, Optional<Bed> bed) {
    root = source.survey();
    blocks = source.blocks();
    this.bed = bed;
    faces = BoundaryFace.allOf(root);
    dimension = root.dimension();
    originX = root.origin()[0];
    originY = dimension == 3 ? root.origin()[1] : 0;
    BoundingBox ice = new Footprint(root).mapExtent();
    double margin = MARGIN * Math.max(ice.x().length(), ice.y().length());
    window =
        new Window(
            ice.x().min() - margin,
            ice.x().max() + margin,
            ice.y().min() - margin,
            ice.y().max() + margin);
  }

  public int dimension() {
    return dimension;
  }

  public List<BoundaryFace> faces() {
    return faces;
  }

  public List<BoundaryFace> faces(int tag) {
    return faces.stream().filter(face -> face.tag() == tag).toList();
  }

  /** The bed under the faces of a tag: the one given, or else the geometry's. */
  public DoubleBinaryOperator bed(int tag, Optional<Spatial> given) {
    Bed known = bed.orElse((x, y) -> Double.NaN);
    return new BedShape(
        root,
        blocks,
        tag,
        given
            .map(z -> place(z, Spatial.Measure.AS_GIVEN, faces(tag)))
            .orElse((x, y) -> known.elevation(x + originX, y + originY)));
  }

  /** A velocity map, which must cover the faces of a tag. */
  public VelocityMap velocity(VelocityMap.Source source, int tag, Place place) {
    VelocityMap map =
        velocityMaps.computeIfAbsent(source, unused -> new VelocityMap(source, this, place));
    map.requireUnder(root, tag, place);
    return map;
  }

  /** The horizontal distance from the faces of some tags. */
  public DoubleBinaryOperator distanceTo(boolean[] tags) {
    return Nearness.to(root, tags);
  }

  Raster read(Path file, String variable) {
    return rasters.computeIfAbsent(
        new Layer(file, variable), unused -> Raster.read(file, variable, window));
  }

  /** Over all of the ice. */
  @Override
  public DoubleBinaryOperator place(Spatial spatial, Spatial.Measure measure) {
    return place(spatial, measure, faces);
  }

  /** A map must cover the faces as they start; ice that later leaves it gets their mean. */
  public DoubleBinaryOperator place(
      Spatial spatial, Spatial.Measure measure, List<BoundaryFace> needed) {
    if (spatial instanceof Spatial.Uniform uniform) {
      return (x, y) -> uniform.value();
    } else if (spatial instanceof Spatial.AlongX along) {
      return (x, y) -> along.curve().at(x + originX);
    }
    Spatial.Mapped map = (Spatial.Mapped) spatial;
    if (dimension == 2) {
      throw map.place().error("a section has no place on a map. Give [[x, value], ...].");
    }
    Raster raster = read(map.file(), map.variable()).spread(SPREAD);
    DoubleUnaryOperator convert = conversion(measure, raster, map);
    double mean =
        needed.stream()
            .mapToDouble(face -> allowed(map, convert.applyAsDouble(at(raster, face)), face))
            .average()
            .orElse(0);
    return (x, y) -> {
      double value = convert.applyAsDouble(raster.at(x + originX, y + originY));
      return Double.isNaN(value) ? mean : Math.max(map.min(), Math.min(map.max(), value));
    };
  }

  /** What turns a map's speeds into metres a year. */
  static double yearly(Raster raster, Path file, Place place) {
    String unit =
        raster
            .units()
            .toLowerCase(Locale.ROOT)
            .replaceAll("ice|eq(uivalent)?|per|-1|[^a-z0-9]", "")
            .replaceFirst("^met(er|re)s?", "m");
    return switch (unit) {
      case "", "ma", "my", "myr", "myear", "mannum" -> 1;
      case "kma", "kmy", "kmyr", "kmyear" -> 1000;
      case "md", "mday" -> Units.YEAR / Units.DAY;
      case "ms", "msec", "msecond" -> Units.YEAR;
      default ->
          throw place.error(
              "%s is in \"%s\". Convert it to metres a year, a day or a second."
                  .formatted(file, raster.units().replaceAll("\\p{Cc}", " ")));
    };
  }

  private static double at(Raster raster, BoundaryFace face) {
    return raster.at(face.x(), face.y());
  }

  private static DoubleUnaryOperator conversion(
      Spatial.Measure measure, Raster raster, Spatial.Mapped map) {
    double factor =
        measure == Spatial.Measure.METRES_A_YEAR ? yearly(raster, map.file(), map.place()) : 1;
    return value ->
        measure == Spatial.Measure.CELSIUS && value > Units.KELVIN / 2
            ? value - Units.KELVIN
            : factor * value;
  }

  private static double allowed(Spatial.Mapped map, double value, BoundaryFace face) {
    if (value >= map.min() && value <= map.max()) {
      return value;
    }
    String problem =
        Double.isNaN(value)
            ? "no value"
            : "the value " + Format.rough(value) + ", which this key does not allow,";
    throw map.place()
        .error(
            "%s has %s at x = %s, y = %s m, where there is ice. Mend the map, or move the window."
                .formatted(
                    map.file(),
                    problem,
                    Format.number(Math.rint(face.x())),
                    Format.number(Math.rint(face.y()))));
  }
}
