package calve.site;

import calve.fracture.IceFront;
import calve.fracture.notches.Footprint;
import calve.fracture.notches.Nearness;
import calve.gdal.Crs;
import calve.geometry.Bed;
import calve.mesh.RootBlocks;
import calve.mesh.RootMesh;
import calve.mesh.RootMeshSource;
import calve.param.Place;
import calve.param.Spatial;
import calve.raster.MapTiles;
import calve.raster.Window;
import calve.spatial.BoundingBox;
import calve.spatial.MapPoint;
import calve.text.Format;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * Where a job's ice lies: the boundary of its coarse mesh, its bed, and the maps around it. Each
 * map gives its values in the mesh's own coordinates.
 */
public final class Site implements Spatial.Placer {

  /** A map is read this share of the ice's extent beyond it, as the ice will move. */
  private static final double MARGIN = 0.25;

  private final RootMesh root;
  private final Optional<RootBlocks> blocks;
  private final Optional<Bed> bed;
  final SiteMaps maps;
  private final Map<Integer, DoubleBinaryOperator> bedsOfTags = new HashMap<>();

  private final int dimension;

  private final List<BoundaryFace> faces;

  public final double originX;
  public final double originY;

  public Site(RootMeshSource source, Optional<Bed> bed, Optional<Crs> crs) {
    root = source.survey();
    blocks = source.blocks();
    this.bed = bed;
    faces = BoundaryFace.allOf(root);
    dimension = root.dimension();
    originX = root.origin()[0];
    originY = dimension == 3 ? root.origin()[1] : 0;
    BoundingBox ice = new Footprint(root).mapExtent();
    double margin = MARGIN * Math.max(ice.x().length(), ice.y().length());
    Window window =
        new Window(
            ice.x().min() - margin,
            ice.x().max() + margin,
            ice.y().min() - margin,
            ice.y().max() + margin);
    maps = new SiteMaps(crs, window);
  }

  /** What the user should know of the maps that were read so far. */
  public List<String> warnings() {
    return maps.warnings();
  }

  /** Lets go of the parts of large maps that lie outside a window. */
  public void keepMapsWithin(Window part) {
    maps.keepWithin(part);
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
    var shape =
        new BedShape(
            root,
            blocks,
            tag,
            given.map(z -> place(z, Spatial.Measure.METRES, faces(tag))).orElse(this::seaFloor));
    bedsOfTags.put(tag, shape);
    return shape;
  }

  /** What {@link #bed} gave for a tag, if its faces lie on a bed. */
  public Optional<DoubleBinaryOperator> bedOf(int tag) {
    return Optional.ofNullable(bedsOfTags.get(tag));
  }

  /** The z of the geometry's own bed; NaN where it has none. */
  public double seaFloor(double x, double y) {
    return bed.isPresent() ? bed.get().elevation(x + originX, y + originY) : Double.NaN;
  }

  /** A velocity map, which must cover the faces of a tag. */
  public VelocityMap velocity(VelocityMap.Source source, int tag, Place place) {
    VelocityMap map = new VelocityMap(source, this, maps.velocity(source, place));
    map.requireUnder(root, tag, place);
    return map;
  }

  /** The direction in which the front looks. */
  public MapPoint seaward() {
    return IceFront.direction(root);
  }

  /** The horizontal distance from the faces of some tags. */
  public DoubleBinaryOperator distanceTo(boolean[] tags) {
    return Nearness.to(root, tags);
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
    MapTiles tiles = maps.scalar(map, measure);
    double mean =
        needed.stream()
            .mapToDouble(face -> allowed(map, tiles.at(0, face.x(), face.y()), face))
            .average()
            .orElse(0);
    return (x, y) -> {
      double value = tiles.at(0, x + originX, y + originY);
      return Double.isNaN(value) ? mean : Math.max(map.min(), Math.min(map.max(), value));
    };
  }

  private double allowed(Spatial.Mapped map, double value, BoundaryFace face) {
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
                    maps.describe(map.file()),
                    problem,
                    Format.number(Math.rint(face.x())),
                    Format.number(Math.rint(face.y()))));
  }
}
