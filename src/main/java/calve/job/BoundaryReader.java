package calve.job;

import static calve.param.Range.between;
import static calve.param.Scalars.choice;

import calve.geometry.Geometry;
import calve.geometry.gmsh.GmshGeometry;
import calve.geometry.grid.ThicknessGrid;
import calve.mechanics.BoundaryCondition;
import calve.mechanics.conditions.PlainCondition;
import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Located;
import calve.param.Parameter;
import calve.param.Range;
import calve.param.Scales;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.param.TableReader;
import calve.param.Value;
import calve.param.ValueType;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the job's {@code [boundary]} table, and fills in the geometry's defaults. */
final class BoundaryReader {
  private static final List<String> OCEAN_FACES = List.of("front", "surface", "base");
  private static final ValueType<PlainCondition> CONDITION = choice(PlainCondition.class);
  private static final Range RATE = between(-1e4, 1e4);

  static final KeyTable BOUNDARY =
      KeyTable.named(
          "boundary",
          """
          One key for each face: `"ocean"` (sea below z = 0, air above), `"slip"`, `"fixed"`, or a \
          table. A face that is not named is ocean, but for those that slip by default.

          | geometry | faces that slip by default | other faces |
          | --- | --- | --- |
          | slab | `upstream`; in 3D `left` (y = 0) and `right` | `front`, `surface`, `base` |
          | flowline | `upstream`, the end with the least x | `front`, `surface`, `base` |
          | grid | `west`, `east`, `south`, `north`, `outline`, where ice reaches the edge; `grounding_line`, `wall` and the names in `geometry.faces` | `front`, `surface`, `base` |
          | mesh | none | its physical groups, by name or number |\
          """);

  private static final KeyTable FACE =
      BOUNDARY
          .table(
              KeyTable.ANY_NAME,
              "A face with more to it, as in `upstream = { velocity = [300, nan] }`. Give one of %s, or for an ocean face none. See [physics.md](physics.md)."
                  .formatted(
                      Features.FACE_CONDITIONS.plugins().stream()
                          .map(plugin -> "`" + plugin.word() + "`")
                          .collect(Collectors.joining(", "))))
          .with(Features.FACE_CONDITIONS.keys());
  private static final Parameter<Spatial> MELT =
      FACE.key("melt", Spatials.of(RATE))
          .unit("m/year")
          .whenAbsent("none")
          .means("Ice that the face loses where it is under water; negative where it freezes on.");
  private static final Parameter<Spatial> ACCUMULATION =
      FACE.key("accumulation", Spatials.of(RATE))
          .unit("m/year")
          .whenAbsent("none")
          .means("Ice that the face gains; negative for ablation.");

  private BoundaryReader() {}

  static Boundaries read(
      TableReader job,
      GeometryReader.Kind kind,
      Geometry geometry,
      BoundaryCondition.Context context) {
    TableReader table = job.table(BOUNDARY);
    Set<String> standard = new LinkedHashSet<>(geometry.slipFacesByDefault());
    if (kind != GeometryReader.Kind.MESH) {
      standard.addAll(OCEAN_FACES);
    }
    Set<String> faces = new LinkedHashSet<>(standard);
    faces.addAll(table.keys());
    Map<String, Located<BoundaryCondition>> conditions = new LinkedHashMap<>();
    for (String face : faces) {
      String usual = geometry.slipFacesByDefault().contains(face) ? "slip" : "ocean";
      Value value = table.raw(face).orElse(new Value.Text(usual, table.place()));
      BoundaryCondition condition =
          value instanceof Value.Table
              ? fromTable(table.table(FACE, face), context)
              : named(table, face, value);
      conditions.put(face, new Located<>(condition, value.place()));
    }
    Boundaries boundaries =
        new Boundaries(
            Collections.unmodifiableMap(conditions),
            Set.copyOf(standard),
            rates(table, MELT),
            rates(table, ACCUMULATION));
    if (kind == GeometryReader.Kind.SLAB || kind == GeometryReader.Kind.FLOWLINE) {
      boundaries.requireNamesAmong(standard);
    }
    if (kind == GeometryReader.Kind.GRID) {
      requireEveryEdge(table, geometry, conditions);
    }
    if (geometry instanceof GmshGeometry mesh && !table.keys().isEmpty()) {
      mesh.whyNoFaces()
          .ifPresent(
              why -> {
                throw table.place().error(why);
              });
    }
    warnIfAdrift(table, geometry, conditions);
    return boundaries;
  }

  private static void warnIfAdrift(
      TableReader table, Geometry geometry, Map<String, Located<BoundaryCondition>> conditions) {
    List<String> held =
        conditions.entrySet().stream()
            .filter(face -> !face.getValue().value().isOcean())
            .map(Map.Entry::getKey)
            .toList();
    String adrift =
        "No face holds the ice: its edge is open to the sea all around, so it spreads like an"
            + " iceberg. ";
    if (geometry instanceof ThicknessGrid grid) {
      if (!held.contains("base") && !grid.isHeldBy(held::contains)) {
        table
            .warnings()
            .add(
                adrift
                    + "Tell its grounding line and walls from its front with geometry.mask ="
                    + " \"shelf\", or with named lines in geometry.faces, and give them conditions"
                    + " in [boundary].");
      }
    } else if (geometry.isReal() && held.isEmpty()) {
      table
          .warnings()
          .add(adrift + "In [boundary], make a face \"slip\" or \"fixed\", or give it a velocity.");
    }
  }

  private static Map<String, Spatial> rates(TableReader table, Parameter<Spatial> key) {
    Map<String, Spatial> rates = new LinkedHashMap<>();
    for (String face : table.keys()) {
      if (table.raw(face).orElseThrow() instanceof Value.Table) {
        table.table(FACE, face).find(key).ifPresent(rate -> rates.put(face, rate));
      }
    }
    return Collections.unmodifiableMap(rates);
  }

  /** An edge that slips by default would stand in the way of ice that is driven through it. */
  private static void requireEveryEdge(
      TableReader table, Geometry geometry, Map<String, Located<BoundaryCondition>> conditions) {
    List<String> edges = geometry.slipFacesByDefault();
    List<String> unstated = edges.stream().filter(edge -> !table.keys().contains(edge)).toList();
    for (Map.Entry<String, Located<BoundaryCondition>> entry : conditions.entrySet()) {
      if (entry.getValue().value().drivesFlow()
          && edges.contains(entry.getKey())
          && !unstated.isEmpty()) {
        throw entry
            .getValue()
            .place()
            .error(
                "the edge \"%s\" is driven, so every edge must be stated. In [boundary], add %s."
                    .formatted(entry.getKey(), String.join(" and ", unstated)));
      }
    }
  }

  private static PlainCondition named(TableReader table, String face, Value value) {
    PlainCondition condition =
        CONDITION
            .read(value, Scales.in(Path.of("")))
            .orElseThrow(
                () ->
                    value
                        .place()
                        .error(
                            "%s is %s, but must be %s, or a table such as { velocity = [300, nan] }."
                                .formatted(
                                    table.nameOf(face),
                                    TableReader.shown(value),
                                    CONDITION.description())));
    table.transcript().value(face, CONDITION.write(condition), "");
    return condition;
  }

  private static BoundaryCondition fromTable(TableReader face, BoundaryCondition.Context context) {
    face.require(Capability.POINTWISE, MELT.key());
    face.require(Capability.POINTWISE, ACCUMULATION.key());
    if (!face.has(MELT) && !face.has(ACCUMULATION)) {
      face.requireOneOf(Features.FACE_CONDITIONS.leadingKeys().toArray(Parameter<?>[]::new));
    }
    return Features.FACE_CONDITIONS.readPresent(face, context).orElse(PlainCondition.OCEAN);
  }
}
