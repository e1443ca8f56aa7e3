package calve.job;

import calve.geometry.Geometry;
import calve.param.Located;
import calve.param.Parameter;
import calve.param.Scalars;
import calve.param.Scales;
import calve.param.Spatial;
import calve.param.Spatials;
import calve.param.TableReader;
import calve.param.Value;
import calve.param.ValueType;
import calve.spatial.Interval;
import calve.text.Units;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the job's {@code [boundary]} table, and fills in the geometry's defaults. */
final class BoundaryReader {
  private static final List<String> OCEAN_FACES = List.of("front", "surface", "base");
  private static final ValueType<Keys.Condition> CONDITION = Scalars.choice(Keys.Condition.class);

  /** A bed is this many times as stiff as the ice on it, unless the job says otherwise. */
  private static final double BED_STIFFNESS = 10;

  private BoundaryReader() {}

  static Boundaries read(TableReader table, Keys.Kind kind, Geometry geometry, Job.Ice ice) {
    Set<String> standard = new LinkedHashSet<>(geometry.slipFacesByDefault());
    if (kind != Keys.Kind.MESH) {
      standard.addAll(OCEAN_FACES);
    }
    Set<String> faces = new LinkedHashSet<>(standard);
    faces.addAll(table.keys());
    Map<String, Located<Boundary>> conditions = new LinkedHashMap<>();
    for (String face : faces) {
      String usual = geometry.slipFacesByDefault().contains(face) ? "slip" : "ocean";
      Value value = table.raw(face).orElse(new Value.Text(usual, table.place()));
      Boundary condition =
          value instanceof Value.Table
              ? fromTable(table.table(Keys.FACE, face), ice.youngsModulus() / geometry.thickness())
              : named(table, face, value);
      conditions.put(face, new Located<>(condition, value.place()));
    }
    Boundaries boundaries =
        new Boundaries(
            Collections.unmodifiableMap(conditions),
            Set.copyOf(standard),
            rates(table, ConditionKeys.MELT),
            rates(table, ConditionKeys.ACCUMULATION));
    if (kind == Keys.Kind.SLAB || kind == Keys.Kind.FLOWLINE) {
      boundaries.requireNamesAmong(standard);
    }
    if (kind == Keys.Kind.GRID) {
      requireEveryEdge(table, geometry, conditions);
    }
    return boundaries;
  }

  private static Map<String, Spatial> rates(TableReader table, Parameter<Spatial> key) {
    Map<String, Spatial> rates = new LinkedHashMap<>();
    for (String face : table.keys()) {
      if (table.raw(face).orElseThrow() instanceof Value.Table) {
        table.table(Keys.FACE, face).find(key).ifPresent(rate -> rates.put(face, rate));
      }
    }
    return Collections.unmodifiableMap(rates);
  }

  static boolean isMapped(TableReader face) {
    return face.raw(Keys.VELOCITY.key()).filter(Value.Table.class::isInstance).isPresent();
  }

  /** An edge that slips by default would stand in the way of ice that is driven through it. */
  private static void requireEveryEdge(
      TableReader table, Geometry geometry, Map<String, Located<Boundary>> conditions) {
    List<String> edges = geometry.slipFacesByDefault();
    List<String> unstated = edges.stream().filter(edge -> !table.keys().contains(edge)).toList();
    for (Map.Entry<String, Located<Boundary>> entry : conditions.entrySet()) {
      Boundary condition = entry.getValue().value();
      boolean driven =
          condition instanceof Boundary.Mapped || condition instanceof Boundary.Velocity;
      if (driven && edges.contains(entry.getKey()) && !unstated.isEmpty()) {
        throw entry
            .getValue()
            .place()
            .error(
                "the edge \"%s\" is driven, so every edge must be stated. In [boundary], add %s."
                    .formatted(entry.getKey(), String.join(" and ", unstated)));
      }
    }
  }

  private static Boundary named(TableReader table, String face, Value value) {
    Keys.Condition condition =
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
    return switch (condition) {
      case OCEAN -> new Boundary.Ocean();
      case SLIP -> new Boundary.Slip();
      case FIXED -> new Boundary.Fixed();
    };
  }

  /** {@code stiffness} is that of the ice's own thickness, E / H. */
  private static Boundary fromTable(TableReader face, double stiffness) {
    Parameter<?>[] kinds = {
      Keys.VELOCITY, Keys.DISPLACEMENT, ConditionKeys.FRICTION, ConditionKeys.BACK_STRESS
    };
    if (face.has(ConditionKeys.MELT) || face.has(ConditionKeys.ACCUMULATION)) {
      face.allowOneOf(kinds);
    } else {
      face.requireOneOf(kinds);
    }
    if (!face.has(Keys.DISPLACEMENT)) {
      face.forbid("applies only to a displacement", Keys.OVER);
    }
    if (!face.has(ConditionKeys.BACK_STRESS)) {
      face.forbid("applies only to a back stress", ConditionKeys.HEIGHTS);
    }
    if (face.has(ConditionKeys.FRICTION)) {
      return friction(face, stiffness);
    }
    face.forbid(
        "applies only to friction",
        ConditionKeys.COEFFICIENT,
        ConditionKeys.EXPONENT,
        ConditionKeys.COULOMB_LIMIT,
        ConditionKeys.LIFT_OFF,
        ConditionKeys.BED,
        ConditionKeys.BED_STIFFNESS);
    if (face.has(ConditionKeys.BACK_STRESS)) {
      return new Boundary.BackStress(
          face.get(ConditionKeys.BACK_STRESS),
          face.find(ConditionKeys.HEIGHTS).orElse(Interval.ALL));
    }
    if (Arrays.stream(kinds).noneMatch(face::has)) {
      return new Boundary.Ocean();
    }
    return isMapped(face) ? mapped(face) : driven(face);
  }

  private static Boundary friction(TableReader face, double stiffness) {
    boolean coulomb = face.get(ConditionKeys.FRICTION) == ConditionKeys.Law.COULOMB;
    Spatial coefficient = face.get(ConditionKeys.COEFFICIENT);
    boolean liftsOff = face.get(ConditionKeys.LIFT_OFF);
    if (coulomb) {
      face.forbid(
          "applies only to Weertman's law", ConditionKeys.EXPONENT, ConditionKeys.COULOMB_LIMIT);
      if (!liftsOff) {
        throw face.error(
            ConditionKeys.LIFT_OFF,
            "cannot be false with Coulomb's law, which needs the bed's pressure. Remove it.");
      }
    }
    if (!liftsOff) {
      face.forbid(
          "does not apply without lift_off", ConditionKeys.BED, ConditionKeys.COULOMB_LIMIT);
    }
    return new Boundary.Friction(
        coulomb,
        coefficient,
        coulomb ? 1 : face.get(ConditionKeys.EXPONENT),
        coulomb || !liftsOff ? 1 : face.get(ConditionKeys.COULOMB_LIMIT),
        liftsOff,
        face.find(ConditionKeys.BED),
        face.get(ConditionKeys.BED_STIFFNESS, BED_STIFFNESS * stiffness),
        face.place());
  }

  private static Boundary mapped(TableReader face) {
    if (face.dimension() == 2) {
      throw face.error(
          Keys.VELOCITY, "is a map, and a section has no place on one. Give [speed, nan].");
    }
    TableReader map = face.table(ConditionKeys.VELOCITY_MAP);
    Path file = Spatials.existing(map.get(ConditionKeys.MAP_FILE), map.place());
    int extend = map.get(ConditionKeys.MAP_EXTEND).intValue();
    if (!map.has(ConditionKeys.MAP_Y_FILE)) {
      String x = map.get(ConditionKeys.MAP_X, "VX");
      return new Boundary.Mapped(
          file, x, file, map.get(ConditionKeys.MAP_Y, "VY"), extend, map.place());
    }
    return new Boundary.Mapped(
        file,
        map.find(ConditionKeys.MAP_X).orElse(""),
        Spatials.existing(map.get(ConditionKeys.MAP_Y_FILE), map.place()),
        map.find(ConditionKeys.MAP_Y).orElse(""),
        extend,
        map.place());
  }

  private static Boundary driven(TableReader face) {
    if (face.has(Keys.DISPLACEMENT)) {
      return new Boundary.Displacement(face.get(Keys.DISPLACEMENT), face.get(Keys.OVER));
    }
    return new Boundary.Velocity(
        Arrays.stream(face.get(Keys.VELOCITY)).map(yearly -> yearly / Units.YEAR).toArray());
  }
}
