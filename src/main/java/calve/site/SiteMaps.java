package calve.site;

import calve.gdal.Crs;
import calve.param.Place;
import calve.param.Spatial;
import calve.raster.Fill;
import calve.raster.Layer;
import calve.raster.MapFile;
import calve.raster.MapTiles;
import calve.raster.Raster;
import calve.raster.Reprojection;
import calve.raster.Window;
import calve.text.Format;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the maps around the ice, in the ice's coordinate system and in a key's unit. */
final class SiteMaps {
  /** The fastest glaciers do 20 km a year, and surges not much more. */
  private static final double FASTEST = 1e5;

  /** Cells by which values are carried into a map's fill, whose edge never quite is the ice's. */
  private static final int SPREAD = 4;

  /** A variable of a file, in some unit. Beyond {@code limit}, a value is undeclared fill. */
  private record Request(
      Path file, String variable, Spatial.Labels labels, Spatial.Measure measure, double limit) {}

  /** {@code from} is the system that the raster was reprojected from, if it was. */
  private record Loaded(Raster raster, Optional<Crs> from) {}

  private record Named(Path file, Crs crs) {}

  private final Optional<Crs> ice;
  private final Window window;
  private final Map<Path, Crs> reprojected = new HashMap<>();
  private final Map<Request, MapTiles> scalars = new HashMap<>();
  private final Map<VelocityMap.Source, MapTiles> velocities = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Named firstWithSystem;

  SiteMaps(Optional<Crs> ice, Window window) {
    this.ice = ice;
    this.window = window;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** A file that was read, for a message, with both systems if it was reprojected. */
  String describe(Path file) {
    return Optional.ofNullable(reprojected.get(file))
        .map(from -> "%s, brought from %s into %s,".formatted(file, from, ice.orElseThrow()))
        .orElse(file.toString());
  }

  void keepWithin(Window part) {
    Stream.concat(scalars.values().stream(), velocities.values().stream())
        .forEach(tiles -> tiles.keepWithin(part));
  }

  MapTiles scalar(Spatial.Mapped map, Spatial.Measure measure) {
    return scalars.computeIfAbsent(
        new Request(map.file(), map.variable(), map.labels(), measure, Double.POSITIVE_INFINITY),
        request ->
            tiles(
                List.of(map.file()),
                part -> List.of(read(request, map.place(), part).raster().spread(SPREAD))));
  }

  /** With the layers of a {@link VelocityMap}. */
  MapTiles velocity(VelocityMap.Source source, Place place) {
    return velocities.computeIfAbsent(
        source,
        unused ->
            tiles(
                List.of(source.xFile(), source.yFile()),
                part -> VelocityMap.layers(source, components(source, place, part))));
  }

  private MapTiles tiles(List<Path> files, Function<Window, List<Raster>> reader) {
    return new MapTiles(files, reader.apply(window), reader);
  }

  /** In metres a year, along the ice's axes. */
  private Raster[] components(VelocityMap.Source source, Place place, Window part) {
    Spatial.Measure speed = Spatial.Measure.METRES_A_YEAR;
    Loaded x =
        read(new Request(source.xFile(), source.x(), source.labels(), speed, FASTEST), place, part);
    Loaded y =
        read(new Request(source.yFile(), source.y(), source.labels(), speed, FASTEST), place, part);
    if (!x.from().map(Crs::definition).equals(y.from().map(Crs::definition))) {
      throw place.error(
          "%s and %s are in different coordinate systems. Give both components in one."
              .formatted(source.xFile(), source.yFile()));
    }
    return x.from()
        .map(from -> Reprojection.turn(x.raster(), y.raster(), from, ice.orElseThrow()))
        .orElseGet(() -> new Raster[] {x.raster(), y.raster()});
  }

  private Loaded read(Request request, Place place, Window part) {
    Path file = request.file();
    try (MapFile map = MapFile.open(file)) {
      Layer layer =
          converted(
              labelled(map.layer(Raster.find(map, request.variable())), request, place),
              request,
              place);
      Optional<Crs> from = ice.filter(layer::differsFrom).flatMap(unused -> layer.crs());
      Layer placed = layer.in(ice, file, true);
      requireOneSystem(file, placed, place);
      if (from.isPresent()) {
        if (!Raster.extent(placed.x(), placed.y()).overlaps(window)) {
          throw place.error(
              "%s is in %s, and lies nowhere near the ice in its %s. Use a map of this ice, or correct the system with crs."
                  .formatted(file, from.get(), ice.orElseThrow()));
        }
        reprojected.put(file, from.get());
        warnings.add(
            "%s is brought from %s into the ice's %s."
                .formatted(file, from.get(), ice.orElseThrow()));
      }
      return new Loaded(Raster.cut(file, placed, part), from);
    }
  }

  private static Layer labelled(Layer layer, Request request, Place place) {
    String name = request.labels().crs();
    if (name.isEmpty()) {
      return layer;
    }
    Crs crs =
        Crs.parse(name)
            .orElseThrow(
                () ->
                    place.error(
                        "crs is %s, which is no coordinate system. Give a code such as \"EPSG:3031\"."
                            .formatted(Format.quote(name))));
    return layer.crs().isEmpty()
        ? layer.inUnitsOf(Optional.of(crs))
        : layer.labelled(Optional.of(crs));
  }

  private Layer converted(Layer layer, Request request, Place place) {
    Spatial.Measure measure = request.measure();
    String units = request.labels().units().isEmpty() ? layer.units() : request.labels().units();
    DoubleUnaryOperator convert =
        MapUnits.conversion(units, measure)
            .orElseThrow(
                () ->
                    place.error(
                        "%s is in %s, which cannot be converted to %s. If the file is wrong, give its true unit beside its name, as in units = \"%3$s\"."
                            .formatted(request.file(), Format.quote(units), measure.unit())));
    // Only for a rate or a drag is there more than one usual unit.
    if (MapUnits.isUnstated(units) && measure.unit().contains("/")) {
      warnings.add(
          "%s states no unit, and is taken to be in %s. Give its unit beside its name, as in units = \"%2$s\"."
              .formatted(request.file(), measure.unit()));
    }
    return layer.map(
        stored -> {
          double value = convert.applyAsDouble(stored);
          return Fill.isUsual(stored) || Math.abs(value) > request.limit() ? Double.NaN : value;
        });
  }

  /** Ice without a system is taken to lie in that of its maps, which must then have just one. */
  private void requireOneSystem(Path file, Layer layer, Place place) {
    Named first = firstWithSystem;
    if (first == null) {
      firstWithSystem = layer.crs().map(crs -> new Named(file, crs)).orElse(null);
    } else if (layer.differsFrom(first.crs())) {
      throw place.error(
          "%s is in %s, and %s is in %s. Name the ice's own system in geometry.crs."
              .formatted(file, layer.crs().orElseThrow(), first.file(), first.crs()));
    }
  }
}
