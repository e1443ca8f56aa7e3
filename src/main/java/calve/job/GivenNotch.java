package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.KeyTable.Trait.REPEATED;
import static calve.param.Range.ANY;
import static calve.param.Range.POSITIVE;
import static calve.param.Range.STRESS;
import static calve.param.Scalars.choice;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.fracture.notches.Notch;
import calve.gdal.Crs;
import calve.geometry.grid.GeoJson;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Place;
import calve.param.Range;
import calve.param.Scalars;
import calve.param.Scales;
import calve.param.Shapes;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.param.Value;
import calve.param.ValueType;
import calve.spatial.IceSide;
import calve.spatial.Interval;
import calve.spatial.MapPoint;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of the job's notches, and where the job gives it.
 *
 * @param melange the pressure of the melange in a rift, if it has any
 */
public record GivenNotch(Notch value, Optional<Double> melange, Place place) {
  private static final ValueType<Double> DEPTH_OR_THROUGH =
      new ValueType<>(
          "a length above 0, as a number or in thicknesses (\"0.1 H\"), or \"through\"",
          (value, scales) ->
              value.isWord("through")
                  ? Optional.of(Notch.THROUGH)
                  : Scalars.metres(value, scales).filter(Range.POSITIVE::contains),
          depth -> depth == Notch.THROUGH ? "\"through\"" : TomlText.number(depth));

  /** A file's lines are written out as points, so that the filled-in job does not depend on it. */
  private static final ValueType<List<Notch.Trace>> TRACES =
      new ValueType<>(
          "a list of two or more different points, [[x, y], [x, y], ...], or a GeoJSON file",
          (value, scales) ->
              trace(value, scales)
                  .map(List::of)
                  .or(() -> Shapes.items(value, item -> trace(item, scales)))
                  .or(
                      () ->
                          Scalars.FILE
                              .read(value, scales)
                              .map(file -> GeoJson.traces(file, Crs.parse(scales.crs()))))
                  .filter(traces -> !traces.isEmpty()),
          traces ->
              traces.size() == 1
                  ? write(traces.get(0))
                  : TomlText.array(traces.stream().map(GivenNotch::write)));

  static final KeyTable NOTCH =
      KeyTable.named(
          "notch",
          "A vertical crack that is there from the start. Give one of `x`, `from_front` and"
              + " `trace`.",
          FIXED,
          REPEATED);
  private static final Parameter<Double> NOTCH_X =
      NOTCH
          .key("x", length(ANY))
          .unit("m")
          .whenAbsent("none")
          .means("Straight across the flow, at this x.");
  private static final Parameter<Double> NOTCH_FROM_FRONT =
      NOTCH
          .key("from_front", length(POSITIVE))
          .unit("m")
          .whenAbsent("none")
          .means("At this horizontal distance from the face `front`.");
  private static final Parameter<List<Notch.Trace>> TRACE =
      NOTCH
          .key("trace", TRACES)
          .unit("m")
          .whenAbsent("none")
          .means("Along this line on the map, or each line of a GeoJSON file; 3D only.");
  private static final Parameter<Interval> NOTCH_Y =
      NOTCH
          .key("y", Shapes.RANGE)
          .unit("m")
          .whenAbsent("all")
          .means("Limits it across the flow; 3D only.");
  private static final Parameter<Double> DEPTH =
      NOTCH.key("depth", DEPTH_OR_THROUGH).unit("m").means("How far it reaches into the ice.");
  private static final Parameter<IceSide> FROM =
      NOTCH
          .key("from", choice(IceSide.class))
          .byDefault(IceSide.SURFACE)
          .means("The side at which it opens.");

  private static final Parameter<Double> MELANGE =
      NOTCH
          .key("melange_pressure", number(STRESS))
          .unit("Pa")
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("Pushes the walls of a rift apart, beside the sea; a mean over the thickness.");

  static List<GivenNotch> readAll(TableReader fracture) {
    return fracture.entries(NOTCH).stream().flatMap(GivenNotch::read).toList();
  }

  private static Stream<GivenNotch> read(TableReader table) {
    table.only3d(NOTCH_Y, TRACE);
    table.require(Capability.POINTWISE, MELANGE.key());
    table.requireOneOf(NOTCH_X, NOTCH_FROM_FRONT, TRACE);
    List<? extends Notch.Line> lines =
        table
            .find(NOTCH_X)
            .<Notch.Line>map(Notch.AtX::new)
            .or(() -> table.find(NOTCH_FROM_FRONT).map(Notch.FromFront::new))
            .<List<? extends Notch.Line>>map(List::of)
            .orElseGet(() -> table.get(TRACE));
    Interval y = table.find(NOTCH_Y).orElse(Interval.ALL);
    double depth = table.get(DEPTH);
    IceSide from = table.get(FROM);
    if (depth != Notch.THROUGH) {
      table.forbid("applies only to a rift, whose depth is \"through\"", MELANGE);
    }
    Optional<Double> melange = table.find(MELANGE);
    return lines.stream()
        .map(line -> new GivenNotch(new Notch(line, y, depth, from), melange, table.place()));
  }

  private static Optional<Notch.Trace> trace(Value value, Scales scales) {
    return Shapes.items(value, item -> point(item, scales))
        .filter(points -> points.stream().distinct().count() > 1)
        .map(Notch.Trace::new);
  }

  private static Optional<MapPoint> point(Value value, Scales scales) {
    return Shapes.items(value, item -> Shapes.coordinate(item, scales))
        .filter(parts -> parts.size() == 2)
        .map(parts -> new MapPoint(parts.get(0), parts.get(1)));
  }

  private static String write(Notch.Trace trace) {
    return TomlText.array(
        trace.points().stream().map(point -> Shapes.numbers(point.x(), point.y())));
  }
}
