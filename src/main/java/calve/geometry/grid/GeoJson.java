package calve.geometry.grid;

import calve.failure.BadInput;
import calve.fracture.notches.Notch;
import calve.spatial.MapPoint;
import calve.text.Format;
import calve.text.TextFile;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/** The lines and polygons of a GeoJSON file whose coordinates are a map's metres. */
public final class GeoJson {
  static final long MAX_BYTES = 16 << 20;
  private static final int MOST_TRACE_POINTS = 10_000;

  private final Path file;
  private final List<List<Coordinate>> lines = new ArrayList<>();
  private final List<List<List<Coordinate>>> polygons = new ArrayList<>();

  GeoJson(Path file) {
    this.file = file;
    JsonNode root = parse();
    collect(root);
    requireMetres(member(root, "crs").toString());
  }

  /** The course of each line in the file. */
  public static List<Notch.Trace> traces(Path file) {
    List<List<Coordinate>> lines = new GeoJson(file).lines;
    int points = lines.stream().mapToInt(List::size).sum();
    if (lines.isEmpty() || points > MOST_TRACE_POINTS) {
      throw new BadInput(
          Format.format(
              "%s has %d points in lines. Draw each rift as a LineString, with at most %,d in all.",
              file, points, MOST_TRACE_POINTS));
    }
    return lines.stream()
        .map(line -> new Notch.Trace(line.stream().map(p -> new MapPoint(p.x, p.y)).toList()))
        .toList();
  }

  List<List<Coordinate>> lines() {
    return lines;
  }

  /** Each is its outer ring, then its holes. */
  List<List<List<Coordinate>>> polygons() {
    return polygons;
  }

  private JsonNode parse() {
    try {
      return JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build()
          .readTree(TextFile.read(file, MAX_BYTES));
    } catch (JsonProcessingException failure) {
      JsonLocation at = failure.getLocation();
      throw new BadInput(
          Format.format(
              "%s%s: this is not JSON. Save it as GeoJSON, for example with ogr2ogr -f GeoJSON.",
              file, at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr()));
    }
  }

  private void collect(JsonNode node) {
    JsonNode coordinates = member(node, "coordinates");
    String type = member(node, "type").asText();
    switch (type.toLowerCase(Locale.ROOT)) {
      case "featurecollection" -> member(node, "features").forEach(this::collect);
      case "geometrycollection" -> member(node, "geometries").forEach(this::collect);
      case "feature" -> {
        if (!member(node, "geometry").isNull()) {
          collect(member(node, "geometry"));
        }
      }
      case "linestring" -> lines.add(line(coordinates));
      case "multilinestring" -> lines.addAll(lines(coordinates));
      case "polygon" -> polygons.add(lines(coordinates));
      case "multipolygon" -> coordinates.forEach(polygon -> polygons.add(lines(polygon)));
      case "point", "multipoint" -> {}
      default -> throw refusal("has an object of type " + Format.quote(type));
    }
  }

  private static JsonNode member(JsonNode node, String name) {
    return node.properties().stream()
        .filter(property -> property.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(node.path(name));
  }

  private List<List<Coordinate>> lines(JsonNode array) {
    return array.valueStream().map(this::line).toList();
  }

  private List<Coordinate> line(JsonNode array) {
    CoordinateList points = new CoordinateList();
    for (JsonNode position : array) {
      Coordinate point = new Coordinate(position.path(0).asDouble(), position.path(1).asDouble());
      boolean isPosition =
          position.path(0).isNumber() && position.path(1).isNumber() && position.size() <= 3;
      if (!isPosition || !(Math.abs(point.x) + Math.abs(point.y) < 1e9)) {
        throw refusal("has " + Format.quote(position.toString()) + " where [x, y] should be");
      }
      points.add(new Coordinate(point.x + 0.0, point.y + 0.0), false);
    }
    if (points.size() < 2) {
      throw refusal("has a line without two different points");
    }
    return points;
  }

  /** Plain GeoJSON is in degrees, and names no coordinate system. */
  private void requireMetres(String system) {
    List<Coordinate> points =
        Stream.concat(lines.stream(), polygons.stream().flatMap(List::stream))
            .flatMap(List::stream)
            .toList();
    boolean inRange = points.stream().allMatch(p -> Math.abs(p.x) <= 360 && Math.abs(p.y) <= 90);
    boolean isPolar = system.isEmpty() && points.stream().allMatch(p -> Math.abs(p.y) > 45);
    if (!points.isEmpty() && inRange && (isPolar || system.matches("(?s).*(CRS84|4326).*"))) {
      throw new BadInput(
          file
              + " is in degrees. Save it in the map's metres, for example with ogr2ogr -t_srs"
              + " EPSG:3031.");
    }
  }

  private BadInput refusal(String cause) {
    return new BadInput(file + " " + cause + ". Mend it, or save it again as GeoJSON.");
  }
}
