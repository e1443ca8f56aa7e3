package calve.job;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.KeyTable.Trait.REPEATED;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Place;
import calve.param.Scalars;
import calve.param.Scales;
import calve.param.Shapes;
import calve.param.TableReader;
import calve.param.TomlText;
import calve.param.Value;
import calve.param.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A material point whose displacement is recorded.
 *
 * @param at its initial map coordinates, z last; z is NaN unless {@code level} is {@code GIVEN}
 */
public record Probe(String name, double[] at, Level level, Place place) {
  /** How the probe's height is given. */
  public enum Level {
    GIVEN,
    SURFACE,
    BASE
  }

  private record Position(double[] coordinates, Level level) {}

  private static final ValueType<Position> POSITION =
      new ValueType<>(
          "[x, z] in 2D or [x, y, z] in 3D; z may be \"surface\" or \"base\"",
          Probe::position,
          Probe::write);

  static final KeyTable PROBE =
      KeyTable.named("probe", "A material point whose displacement is recorded.", FIXED, REPEATED);
  private static final Parameter<String> PROBE_NAME =
      PROBE.key("name", Scalars.NAME).means("Its name in `series.csv` and `summary.json`.");

  private static final Parameter<Position> AT =
      PROBE.key("at", POSITION).unit("m").means("Its place in the initial shape.");

  static List<Probe> readAll(TableReader job) {
    List<Probe> probes = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (TableReader entry : job.entries(PROBE)) {
      String name = entry.get(PROBE_NAME);
      if (!names.add(name)) {
        throw entry.error(PROBE_NAME, "\"" + name + "\" is used twice. Rename one probe.");
      }
      Position at = entry.get(AT);
      probes.add(new Probe(name, at.coordinates(), at.level(), entry.placeOf(AT.key())));
    }
    return List.copyOf(probes);
  }

  private static Optional<Position> position(Value value, Scales scales) {
    if (!(value instanceof Value.Array array) || array.items().size() != scales.dimension()) {
      return Optional.empty();
    }
    int last = scales.dimension() - 1;
    Value z = array.items().get(last);
    Level level = z.isWord("surface") ? Level.SURFACE : z.isWord("base") ? Level.BASE : Level.GIVEN;
    double[] coordinates = new double[last + 1];
    for (int axis = 0; axis <= last; axis++) {
      coordinates[axis] = Shapes.coordinate(array.items().get(axis), scales).orElse(Double.NaN);
      if (Double.isNaN(coordinates[axis]) && (axis < last || level == Level.GIVEN)) {
        return Optional.empty();
      }
    }
    return Optional.of(new Position(coordinates, level));
  }

  private static String write(Position position) {
    String level = TomlText.string(Scalars.word(position.level()));
    return TomlText.array(
        Arrays.stream(position.coordinates())
            .mapToObj(number -> Double.isNaN(number) ? level : TomlText.number(number)));
  }
}
