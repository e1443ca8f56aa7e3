package calve.mechanics;

import static calve.param.Range.DELAY;
import static calve.param.Range.DISTANCE;
import static calve.param.Range.between;
import static calve.param.Scalars.duration;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;

import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import java.util.Optional;

/**
 * Water in surface crevasses. Its table lies {@code depth} below a crevasse's rim, and lower still
 * by the share of the crevasse's depth that {@code fill} leaves empty.
 *
 * @param start the time from which it is there
 */
public record Meltwater(double density, double fill, double depth, double start) {
  public static final KeyTable KEYS =
      KeyTable.named(
          "meltwater",
          "Water in every crevasse that opens at the surface. Give `fill` or `depth`.");
  private static final Parameter<Double> FILL =
      KEYS.key("fill", number(between(0, 1)))
          .whenAbsent("none")
          .means("The share of a crevasse's depth that is full, however deep it grows.");
  private static final Parameter<Double> WATER_DEPTH =
      KEYS.key("depth", length(DISTANCE))
          .unit("m")
          .whenAbsent("none")
          .means("How far below the crevasse's rim the water stands.");
  private static final Parameter<Double> WATER_DENSITY =
      KEYS.key("density", number(between(10, 1e5)))
          .unit("kg/m^3")
          .byDefault(1000.0)
          .means("The density of the water.");
  private static final Parameter<Double> WATER_START =
      KEYS.key("start", duration(DELAY)).byDefault(0.0).means("Until then there is none.");

  public static Optional<Meltwater> read(TableReader job) {
    job.require(Capability.POINTWISE, KEYS.name());
    job.require(Capability.FRACTURE, KEYS.name());
    if (!job.has(KEYS)) {
      return Optional.empty();
    }
    TableReader table = job.table(KEYS);
    table.requireOneOf(FILL, WATER_DEPTH);
    return Optional.of(
        new Meltwater(
            table.get(WATER_DENSITY),
            table.find(FILL).orElse(1.0),
            table.find(WATER_DEPTH).orElse(0.0),
            table.get(WATER_START)));
  }
}
