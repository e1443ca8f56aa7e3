package calve.job;

import calve.geometry.Geometry;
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

  private BoundaryReader() {}

  static Boundaries read(Section table, Keys.Kind kind, Geometry geometry) {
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
              ? driven(table.table(Keys.FACE, face))
              : named(table, face, value);
      conditions.put(face, new Located<>(condition, value.place()));
    }
    Boundaries boundaries =
        new Boundaries(Collections.unmodifiableMap(conditions), Set.copyOf(standard));
    if (kind == Keys.Kind.SLAB || kind == Keys.Kind.FLOWLINE) {
      boundaries.requireNamesAmong(standard);
    }
    return boundaries;
  }

  private static Boundary named(Section table, String face, Value value) {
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
                                    Section.shown(value),
                                    CONDITION.description())));
    table.transcript().value(face, CONDITION.write(condition), "");
    return switch (condition) {
      case OCEAN -> new Boundary.Ocean();
      case SLIP -> new Boundary.Slip();
      case FIXED -> new Boundary.Fixed();
    };
  }

  private static Boundary driven(Section face) {
    face.requireOneOf(Keys.VELOCITY, Keys.DISPLACEMENT);
    if (face.has(Keys.DISPLACEMENT)) {
      return new Boundary.Displacement(face.get(Keys.DISPLACEMENT), face.get(Keys.OVER));
    }
    face.forbid("applies only to a displacement", Keys.OVER);
    return new Boundary.Velocity(
        Arrays.stream(face.get(Keys.VELOCITY)).map(yearly -> yearly / Durations.YEAR).toArray());
  }
}
