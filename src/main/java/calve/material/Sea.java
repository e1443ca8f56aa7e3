package calve.material;

import static calve.param.Range.DENSITY;
import static calve.param.Scalars.FLAG;
import static calve.param.Scalars.number;

import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;

/**
 * The sea, whose mean level is z = 0.
 *
 * @param inCracks whether it fills the cracks below its level
 */
public record Sea(double density, boolean inCracks, Tide tide) {
  public static final KeyTable KEYS = KeyTable.named("ocean", "The sea, whose level is z = 0.");
  public static final Parameter<Double> OCEAN_DENSITY =
      KEYS.key("density", number(DENSITY))
          .unit("kg/m^3")
          .byDefault(1000.0)
          .means("The density of sea water.");
  private static final Parameter<Boolean> IN_CRACKS =
      KEYS.key("in_cracks", FLAG)
          .byDefault(true)
          .means("Whether the sea fills cracks below sea level.");

  static {
    KEYS.with(Tide.KEYS);
  }

  /** Still water. */
  public Sea(double density, boolean inCracks) {
    this(density, inCracks, Tide.NONE);
  }

  public static Sea read(TableReader table) {
    return new Sea(table.get(OCEAN_DENSITY), table.get(IN_CRACKS), Tide.read(table));
  }
}
