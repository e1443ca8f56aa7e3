package calve.geometry.grid;

import calve.failure.BadInput;
import calve.fracture.notches.Notch;
import calve.gdal.Crs;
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
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;

/** The lines and polygons of a GeoJSON file, in the ice's coordinate system. */
public final class GeoJson {
  static final long MAX_BYTES = 16 << 20;
  private static final int MOST_TRACE_POINTS = 10_000;

  private final Path file;
  private final List<List<Coordinate>> lines = new ArrayList<>();
  private final List<List<List<Coordinate>>> polygons = new ArrayList<>();

  private final List<Feature> features = new ArrayList<>();

  /** The shapes of one feature. Its name is its property "name" or "face", or else empty. */
  record Feature(
      String name, List<List<Coordinate>> lines, List<List<List<Coordinate>>> polygons) {}

  /** {@code ice} is the system to bring it into. */
  GeoJson(Path file, Optional<Crs> ice) {
    this.file = file;
    JsonNode root = parse();
    collect(root);
    bringInto(ice, member(root, "crs"));
  }

  /** The course of each line in the file. */
  public static List<Notch.Trace> traces(Path file, Optional<Crs> ice) {
    List<List<Coordinate>> lines = new GeoJson(file, ice).lines;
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

  /** Those that have lines or polygons. */
  List<Feature> features() {
    return features;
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
      case "feature" -> collectFeature(node);
      case "linestring" -> lines.add(line(coordinates));
      case "multilinestring" -> lines.addAll(lines(coordinates));
      case "polygon" -> polygons.add(lines(coordinates));
      case "multipolygon" -> coordinates.forEach(polygon -> polygons.add(lines(polygon)));
      case "point", "multipoint" -> {}
      default -> throw refusal("has an object of type " + Format.quote(type));
    }
  }

  private void collectFeature(JsonNode node) {
    int firstLine = lines.size();
    int firstPolygon = polygons.size();
    if (!member(node, "geometry").isNull()) {
      collect(member(node, "geometry"));
    }
    JsonNode properties = member(node, "properties");
    String name = member(properties, "face").asText(member(properties, "name").asText("")).strip();
    if (lines.size() > firstLine || polygons.size() > firstPolygon) {
      features.add(
          new Feature(
              name,
              List.copyOf(lines.subList(firstLine, lines.size())),
              List.copyOf(polygons.subList(firstPolygon, polygons.size()))));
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

  /** Plain GeoJSON is in degrees and names no system, but many files hold a map's metres anyway. */
  private void bringInto(Optional<Crs> ice, JsonNode label) {
    List<Coordinate> points =
        Stream.concat(lines.stream(), polygons.stream().flatMap(List::stream))
            .flatMap(List::stream)
            .toList();
    JsonNode properties = label.isTextual() ? label : member(label, "properties");
    String name =
        member(properties, "name")
            .asText(member(properties, "code").asText(properties.asText("")))
            .strip();
    boolean inRange = points.stream().allMatch(p -> Math.abs(p.x) <= 360 && Math.abs(p.y) <= 90);
    if (ice.isEmpty() || points.isEmpty()) {
      boolean isPolar = name.isEmpty() && points.stream().allMatch(p -> Math.abs(p.y) > 45);
      if (!points.isEmpty() && inRange && (isPolar || name.matches("(?s).*(CRS84|4326).*"))) {
        throw new BadInput(
            file
                + " is in degrees, and the ice has no coordinate system to bring it into. Name"
                + " that, as in geometry.crs = \"EPSG:3031\", or save the file in the map's"
                + " metres.");
      }
      return;
    }
    // The address of a system at the OGC only names it.
    String definition =
        name.replaceFirst("^https?://www\\.opengis\\.net/def/crs/(\\w+)/[\\d.]+/", "$1:");
    Crs own =
        name.isEmpty()
            ? Crs.degrees()
            : Crs.parse(definition)
                .orElseThrow(
                    () -> refusal("names the unknown coordinate system " + Format.quote(name)));
    if (own.isGeographic() ? inRange : own.isProjected()) {
      transform(points, own, ice.get());
    }
  }

  private void transform(List<Coordinate> points, Crs from, Crs to) {
    double[] x = points.stream().mapToDouble(point -> from.unit() * point.x).toArray();
    double[] y = points.stream().mapToDouble(point -> from.unit() * point.y).toArray();
    if (!from.agreesWith(to, x[0], y[0])) {
      from.transform(to, x, y);
    }
    for (int i = 0; i < x.length; i++) {
      if (!(Math.abs(x[i]) + Math.abs(y[i]) < 1e9)) {
        throw refusal("is in " + from + ", and has a point with no place in the ice's " + to);
      }
      points.get(i).x = x[i];
      points.get(i).y = y[i];
    }
  }

  private BadInput refusal(String cause) {
    return new BadInput(file + " " + cause + ". Mend it, or save it again as GeoJSON.");
  }
}
