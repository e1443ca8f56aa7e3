package calve.mechanics.conditions;

import static calve.param.Scalars.count;

import calve.mechanics.BoundaryCondition;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Place;
import calve.param.Scalars;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.param.TableReader;
import calve.site.Site;
import calve.site.VelocityMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A face that moves horizontally as a map says, at all depths. */
public record MappedVelocity(VelocityMap.Source source, Place where) implements BoundaryCondition {
  static final KeyTable KEYS = KeyTable.group();
  private static final KeyTable VELOCITY_MAP =
      KEYS.table(
          "velocity",
          "In place of a vector, a map that sets the horizontal velocity at all depths; 3D only.");
  private static final Parameter<Path> MAP_FILE =
      VELOCITY_MAP.key("file", Scalars.FILE).means("NetCDF, GeoTIFF or ESRI ASCII.");
  private static final Parameter<Path> MAP_Y_FILE =
      VELOCITY_MAP
          .key("y_file", Scalars.FILE)
          .whenAbsent("`file`")
          .means("A second file, with the y component.");
  private static final Parameter<String> MAP_X =
      VELOCITY_MAP
          .key("x", Scalars.NAME)
          .whenAbsent("`\"VX\"`; with `y_file`, the only one")
          .means("The variable or band with the x component; m/year unless it states a unit.");
  private static final Parameter<String> MAP_Y =
      VELOCITY_MAP
          .key("y", Scalars.NAME)
          .whenAbsent("`\"VY\"`; with `y_file`, the only one")
          .means("The same for y.");
  private static final Parameter<Long> MAP_EXTEND =
      VELOCITY_MAP
          .key("extend", count(0, 20))
          .byDefault(0L)
          .means("Cells by which to carry the map into its fill, if it stops short of the front.");

  private static final Parameter<String> MAP_UNITS =
      VELOCITY_MAP
          .key("units", Scalars.NAME)
          .whenAbsent("the file's, or else m/year")
          .means("The unit of both components, such as `\"m/day\"`.");
  private static final Parameter<String> MAP_CRS =
      VELOCITY_MAP
          .key("crs", Scalars.CRS)
          .whenAbsent("the file's, or else the ice's")
          .means(
              "The map's coordinate system. It is brought into the ice's, and its vectors are"
                  + " turned.");

  static MappedVelocity read(TableReader face, Parameter<?> key) {
    face.require(Capability.POINTWISE, key.key(), "from a map");
    if (face.dimension() == 2) {
      throw face.error(key, "is a map, and a section has no place on one. Give [speed, nan].");
    }
    TableReader map = face.table(VELOCITY_MAP);
    Path file = Spatials.existing(map.get(MAP_FILE), map.place());
    int extend = map.get(MAP_EXTEND).intValue();
    var labels = new Spatial.Labels(map.find(MAP_CRS).orElse(""), map.find(MAP_UNITS).orElse(""));
    var source =
        map.has(MAP_Y_FILE)
            ? new VelocityMap.Source(
                file,
                map.find(MAP_X).orElse(""),
                Spatials.existing(map.get(MAP_Y_FILE), map.place()),
                map.find(MAP_Y).orElse(""),
                labels,
                extend)
            : new VelocityMap.Source(
                file, map.get(MAP_X, "VX"), file, map.get(MAP_Y, "VY"), labels, extend);
    return new MappedVelocity(source, map.place());
  }

  @Override
  public Placed place(Site site, int tag) {
    VelocityMap map = site.velocity(source, tag, where);
    return new Placed(map.support(), context -> List.of(), Optional.of(map));
  }

  @Override
  public Hold hold() {
    return Hold.FIRM;
  }

  @Override
  public boolean drivesFlow() {
    return true;
  }
}
