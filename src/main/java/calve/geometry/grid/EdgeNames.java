package calve.geometry.grid;

import calve.failure.BadInput;
import calve.geometry.grid.Plan.Edge;
import calve.raster.Raster;
import calve.text.Format;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Tells a plan's grounding line, walls and inflow from its front: by what a mask has beyond each
 * edge, or by named lines and areas. The edges are cut into pieces of a cell or less for this.
 */
final class EdgeNames {
  /** In cells: how far a mask is searched, and how far a line may lie from the edge. */
  private static final int MASK_REACH = 4;

  private static final int LINE_REACH = 10;

  /** In cells. A shorter face would only force small triangles. */
  private static final double SHORTEST = 2;

  /** A piece of one of the plan's edges, and its place among those of its ring. */
  private static final class Piece {
    final Edge whole;
    final LineSegment segment;
    final List<Piece> ring;
    final int index;
    Face face;

    Piece(Edge whole, Coordinate from, Coordinate to, List<Piece> ring) {
      this.whole = whole;
      this.segment = new LineSegment(from, to);
      this.ring = ring;
      index = ring.size();
      face = whole.face();
    }
  }

  private final Plan plan;
  private final List<List<Piece>> rings = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();
  private final List<Face> faces = new ArrayList<>(Face.STANDARD);
  private final STRtree index = new STRtree();

  EdgeNames(Plan plan) {
    this.plan = plan;
    for (List<Edge> edges : plan.rings()) {
      List<Piece> ring = new ArrayList<>();
      for (Edge edge : edges) {
        LineSegment whole = new LineSegment(edge.from(), edge.to());
        int parts = (int) Math.ceil(edge.length() / plan.cell());
        for (int part = 1; part <= parts; part++) {
          Coordinate from = part == 1 ? edge.from() : ring.get(ring.size() - 1).segment.p1;
          ring.add(
              new Piece(
                  edge,
                  from,
                  part == parts ? edge.to() : whole.pointAlong((double) part / parts),
                  ring));
        }
      }
      rings.add(ring);
      pieces.addAll(ring);
    }
    pieces.forEach(piece -> index.insert(new Envelope(piece.segment.p0, piece.segment.p1), piece));
  }

  /** The front becomes a wall at rock, and a grounding line at grounded ice that was removed. */
  void byMask(Cover[] covers, Raster ice) {
    for (Piece piece : pieces) {
      if (piece.face == Face.FRONT) {
        Cover beyond = beyond(piece.segment.midPoint(), covers, ice);
        piece.face =
            beyond == Cover.ROCK
                ? Face.WALL
                : beyond == Cover.GROUNDED ? Face.GROUNDING_LINE : Face.FRONT;
      }
    }
  }

  /** Later features win over earlier ones. */
  void byFeatures(Path file, List<GeoJson.Feature> features) {
    Set<String> missed = new LinkedHashSet<>();
    Set<String> met = new HashSet<>();
    for (GeoJson.Feature feature : features) {
      Face face = face(file, feature.name());
      List<Piece> named = new ArrayList<>();
      feature.lines().forEach(line -> named.addAll(along(line)));
      feature.polygons().forEach(polygon -> named.addAll(within(polygon)));
      named.forEach(piece -> piece.face = face);
      (named.isEmpty() ? missed : met).add(face.label());
    }
    missed.removeAll(met);
    if (!missed.isEmpty() || features.isEmpty()) {
      throw new BadInput(
          Format.format(
              "%s has nothing on the ice's edge%s. Draw each line within %s m of the edge, or an"
                  + " area around it; calve check draws the ice.",
              file,
              missed.isEmpty() ? "" : " for " + Format.list(List.copyOf(missed)),
              Format.rough(LINE_REACH * plan.cell())));
    }
  }

  /** The length of the edge that has this face so far. */
  double length(Face face) {
    return pieces.stream()
        .filter(piece -> piece.face == face)
        .mapToDouble(piece -> piece.segment.getLength())
        .sum();
  }

  /** The plan's rings under their new names. */
  List<List<Edge>> rings() {
    List<List<Edge>> named = new ArrayList<>();
    for (List<Piece> ring : rings) {
      absorbShortRuns(ring);
      List<Edge> edges = new ArrayList<>();
      for (Piece piece : ring) {
        Piece before = ring.get(Math.max(0, piece.index - 1));
        boolean goesOn =
            piece.index > 0 && before.whole.equals(piece.whole) && before.face == piece.face;
        Coordinate from = goesOn ? edges.remove(edges.size() - 1).from() : piece.segment.p0;
        edges.add(new Edge(from, piece.segment.p1, piece.face));
      }
      named.add(edges);
    }
    return named;
  }

  /** The cover of the nearest cell that is neither ice nor ice that was dropped as a sliver. */
  private Cover beyond(Coordinate point, Cover[] covers, Raster ice) {
    double column = (plan.originX() + point.x - ice.x().first()) / ice.x().step();
    double row = (plan.originY() + point.y - ice.y().first()) / ice.y().step();
    Cover nearest = Cover.OCEAN;
    double least = MASK_REACH;
    for (int j = Math.max(0, (int) row - MASK_REACH);
        j < Math.min(ice.y().count(), row + MASK_REACH);
        j++) {
      for (int i = Math.max(0, (int) column - MASK_REACH);
          i < Math.min(ice.x().count(), column + MASK_REACH);
          i++) {
        Cover cover = covers[j * ice.x().count() + i];
        double distance = Math.hypot(i - column, j - row);
        if (distance < least
            && !(ice.cell(i, j) > 0)
            && (cover.isBare() || cover == Cover.GROUNDED)) {
          nearest = cover;
          least = distance;
        }
      }
    }
    return nearest;
  }

  private Face face(Path file, String name) {
    if (!name.matches("[\\p{L}\\d][\\p{L}\\d _-]{0,63}")) {
      throw new BadInput(
          Format.format(
              "%s has a feature whose name is %s. Give each a property \"name\" of letters, digits,"
                  + " blanks, _ and -.",
              file, name.isEmpty() ? "missing" : Format.quote(name)));
    }
    Face face =
        faces.stream()
            .filter(known -> known.label().equalsIgnoreCase(name))
            .findFirst()
            .orElseGet(() -> new Face(faces.size(), name));
    if (face.ordinal() < Face.GROUNDING_LINE.ordinal() && face != Face.FRONT) {
      throw new BadInput(
          Format.format(
              "%s has a feature named %s, which is a face of every grid. Rename it.",
              file, Format.quote(name)));
    } else if (face.ordinal() == faces.size()) {
      faces.add(face);
    }
    return face;
  }

  private List<Piece> within(List<List<Coordinate>> polygon) {
    var area =
        new IndexedPointInAreaLocator(
            Outline.enclosed(polygon.stream().map(this::shifted).toList()));
    return pieces.stream()
        .filter(piece -> area.locate(piece.segment.midPoint()) != Location.EXTERIOR)
        .toList();
  }

  /**
   * The pieces nearest to a line's points, and those between them, such as a bay's that it spans.
   */
  private List<Piece> along(List<Coordinate> line) {
    Envelope near = new Envelope(plan.polygon().getEnvelopeInternal());
    near.expandBy(LINE_REACH * plan.cell());
    Geometry drawn =
        Plan.SHAPES
            .createLineString(shifted(line).toArray(Coordinate[]::new))
            .intersection(Plan.SHAPES.toGeometry(near));
    List<Piece> found = new ArrayList<>();
    for (int part = 0; part < drawn.getNumGeometries(); part++) {
      Piece last = null;
      for (Coordinate point :
          Densifier.densify(drawn.getGeometryN(part), plan.cell() / 2).getCoordinates()) {
        Piece piece = nearest(point);
        if (piece != null) {
          found.addAll(last == null ? List.of(piece) : between(last, piece));
        }
        last = piece;
      }
    }
    return found;
  }

  private @Nullable Piece nearest(Coordinate point) {
    double reach = LINE_REACH * plan.cell();
    Envelope box = new Envelope(point);
    box.expandBy(reach);
    List<Piece> near = new ArrayList<>();
    index.query(box, item -> near.add((Piece) item));
    return near.stream()
        .filter(piece -> piece.segment.distance(point) <= reach)
        .min(Comparator.comparingDouble(piece -> piece.segment.distance(point)))
        .orElse(null);
  }

  /** The shorter way round, unless the line has crossed over to another part of the edge. */
  @SuppressWarnings("ReferenceEquality") // Rings are told apart, not compared.
  private static List<Piece> between(Piece from, Piece to) {
    int count = to.ring.size();
    int ahead = Math.floorMod(to.index - from.index, count);
    int steps = Math.min(ahead, count - ahead);
    if (from.ring != to.ring || steps > 4 * LINE_REACH) {
      return List.of(to);
    }
    int first = steps == ahead ? from.index : to.index;
    return IntStream.rangeClosed(first, first + steps)
        .mapToObj(i -> to.ring.get(i % count))
        .toList();
  }

  /** A short run takes the name of a neighbour on the same side of the plan. */
  private void absorbShortRuns(List<Piece> ring) {
    int count = ring.size();
    int start =
        IntStream.range(0, count)
            .filter(i -> ring.get(i).face != ring.get((i + count - 1) % count).face)
            .findFirst()
            .orElse(count);
    for (int first = start, end; start < count && first < start + count; first = end) {
      Face face = ring.get(first % count).face;
      double length = 0;
      for (end = first; end < start + count && ring.get(end % count).face == face; end++) {
        length += ring.get(end % count).segment.getLength();
      }
      for (int i = first; i < end && length < SHORTEST * plan.cell(); i++) {
        Piece piece = ring.get(i % count);
        Piece before = ring.get((first + count - 1) % count);
        Piece like = before.whole.face() == piece.whole.face() ? before : ring.get(end % count);
        piece.face = like.whole.face() == piece.whole.face() ? like.face : piece.face;
      }
    }
  }

  private List<Coordinate> shifted(List<Coordinate> points) {
    return points.stream()
        .map(p -> new Coordinate(p.x - plan.originX(), p.y - plan.originY()))
        .toList();
  }
}
