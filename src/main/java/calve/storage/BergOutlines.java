package calve.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * A GeoJSON file with a feature for each berg, in the map's own metres. It is replaced whole at
 * each change. For one process.
 */
public record BergOutlines(Path path) {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  /** Adds a polygon or several, with properties of which one is the {@code step}. */
  public void append(List<SeriesFile.Cell> properties, Geometry outline) throws IOException {
    ArrayNode features = read();
    ObjectNode feature = features.addObject().put("type", "Feature");
    ObjectNode values = feature.putObject("properties");
    for (SeriesFile.Cell cell : properties) {
      if (cell.column().equals("step") || cell.column().equals("berg")) {
        values.put(cell.column(), (long) cell.value());
      } else {
        values.put(cell.column(), cell.value());
      }
    }
    ArrayNode polygons =
        feature.putObject("geometry").put("type", "MultiPolygon").putArray("coordinates");
    for (int part = 0; part < outline.getNumGeometries(); part++) {
      if (outline.getGeometryN(part) instanceof Polygon polygon && !polygon.isEmpty()) {
        ArrayNode rings = polygons.addArray();
        add(rings, polygon.getExteriorRing());
        for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
          add(rings, polygon.getInteriorRingN(hole));
        }
      }
    }
    write(features);
  }

  /** Drops the bergs of this step and later ones. */
  public void removeFrom(int step) throws IOException {
    ArrayNode kept = NODES.arrayNode();
    for (JsonNode feature : read()) {
      if (feature.path("properties").path("step").asInt() < step) {
        kept.add(feature);
      }
    }
    if (kept.isEmpty()) {
      Files.deleteIfExists(path);
    } else {
      write(kept);
    }
  }

  private static void add(ArrayNode rings, LineString ring) {
    ArrayNode points = rings.addArray();
    for (Coordinate point : ring.getCoordinates()) {
      points.addArray().add(point.x).add(point.y);
    }
  }

  private ArrayNode read() throws IOException {
    ArrayNode features = NODES.arrayNode();
    if (Files.exists(path)) {
      JsonNode file = Json.read(Files.readString(path), JsonNode.class, path.toString());
      file.path("features").forEach(features::add);
    }
    return features;
  }

  private void write(ArrayNode features) throws IOException {
    ObjectNode collection = NODES.objectNode().put("type", "FeatureCollection");
    collection.set("features", features);
    AtomicFiles.write(path, collection + "\n");
  }
}
