package calve.storage;

import calve.failure.StorageFailure;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * A GeoJSON file of shapes that each belong to a step, in the map's own metres. It is replaced
 * whole at each change. For one process.
 */
public record FeatureFile(Path path) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  private static final Set<String> COUNTS = Set.of("step", "berg", "rift");

  /** GeoJSON that names no system is in degrees, so metres of no known map are named as such. */
  private static final String LOCAL = "LOCAL_CS[\"Calve's own metres\",UNIT[\"metre\",1]]";

  /**
   * Polygons or lines, with their properties.
   *
   * @param numbers one of them is the {@code step}
   */
  public record Feature(List<SeriesFile.Cell> numbers, Map<String, String> words, Geometry shape) {}

  /** {@code crs} is an EPSG code or well-known text. A file of the user's own is left alone. */
  public void append(List<Feature> added, Optional<String> crs) throws IOException {
    Optional<ObjectNode> file = added.isEmpty() ? Optional.empty() : read();
    if (file.isEmpty()) {
      return;
    }
    ObjectNode collection = NODES.objectNode().put("type", "FeatureCollection");
    collection
        .putObject("crs")
        .put("type", "name")
        .putObject("properties")
        .put("name", crs.orElse(LOCAL).replaceFirst("^EPSG:", "urn:ogc:def:crs:EPSG::"));
    ArrayNode features = collection.putArray("features");
    file.get().path("features").forEach(features::add);
    added.forEach(feature -> add(features.addObject(), feature));
    AtomicFiles.write(path, collection + "\n");
  }

  /** Drops the shapes of this step and later ones. */
  public void removeFrom(int step) throws IOException {
    Optional<ObjectNode> file = read();
    if (file.isEmpty()) {
      return;
    }
    ArrayNode kept = NODES.arrayNode();
    file.get()
        .path("features")
        .valueStream()
        .filter(feature -> stepOf(feature).asInt() < step)
        .forEach(kept::add);
    if (kept.isEmpty()) {
      Files.deleteIfExists(path);
    } else {
      AtomicFiles.write(path, file.get().set("features", kept) + "\n");
    }
  }

  /** Whether something else has its name, such as the user's own traces of rifts. */
  public boolean isForeign() {
    try {
      return read().isEmpty();
    } catch (IOException unreadable) {
      return true;
    }
  }

  private static JsonNode stepOf(JsonNode feature) {
    return feature.path("properties").path("step");
  }

  private static void add(ObjectNode node, Feature feature) {
    ObjectNode values = node.put("type", "Feature").putObject("properties");
    for (SeriesFile.Cell cell : feature.numbers()) {
      if (COUNTS.contains(cell.column())) {
        values.put(cell.column(), (long) cell.value());
      } else {
        values.put(cell.column(), cell.value());
      }
    }
    feature.words().forEach(values::put);
    Geometry shape = feature.shape();
    ArrayNode parts =
        node.putObject("geometry")
            .put("type", shape.getDimension() == 1 ? "MultiLineString" : "MultiPolygon")
            .putArray("coordinates");
    for (int part = 0; part < shape.getNumGeometries(); part++) {
      if (shape.getGeometryN(part) instanceof Polygon polygon && !polygon.isEmpty()) {
        ArrayNode rings = parts.addArray();
        add(rings, polygon.getExteriorRing());
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          add(rings, polygon.getInteriorRingN(hole));
        }
      } else if (shape.getDimension() == 1 && shape.getGeometryN(part) instanceof LineString line) {
        add(parts, line);
      }
    }
  }

  private static void add(ArrayNode lines, LineString line) {
    ArrayNode points = lines.addArray();
    for (Coordinate point : line.getCoordinates()) {
      points.addArray().add(point.x).add(point.y);
    }
  }

  /** An empty object if there is no file, and nothing if the file is foreign. */
  private Optional<ObjectNode> read() throws IOException {
    if (!Files.exists(path)) {
      return Optional.of(NODES.objectNode());
    }
    try {
      ObjectNode file =
          Json.read(
              new String(Files.readAllBytes(path), StandardCharsets.UTF_8),
              ObjectNode.class,
              path.toString());
      return Optional.of(file)
          .filter(
              json ->
                  json.has("features")
                      && json.path("features")
                          .valueStream()
                          .allMatch(feature -> stepOf(feature).isNumber()));
    } catch (StorageFailure notOurs) {
      return Optional.empty();
    }
  }
}
