package calve.material;

import static calve.param.KeyTable.Trait.REPEATED;
import static calve.param.Range.POSITIVE;
import static calve.param.Range.between;
import static calve.param.Scalars.duration;
import static calve.param.Scalars.number;

import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import java.util.List;

/** The height of the sea above z = 0, as a sum of sines. */
public record Tide(List<Constituent> constituents) {
  public static final Tide NONE = new Tide(List.of());

  static final KeyTable KEYS = KeyTable.group();
  private static final KeyTable TIDE =
      KEYS.table(
          "tide",
          "Each adds `amplitude sin(2 pi t / period - phase)` to the sea's level.",
          REPEATED);
  private static final Parameter<Double> AMPLITUDE =
      TIDE.key("amplitude", number(between(0, 20))).unit("m").means("Half of the range.");
  private static final Parameter<Double> PERIOD =
      TIDE.key("period", duration(POSITIVE))
          .byDefault(12.42 * 3600)
          .means("The default is that of M2.");
  private static final Parameter<Double> PHASE =
      TIDE.key("phase", number(between(-360, 360))).unit("degrees").byDefault(0.0).means("A lag.");

  /** Fewer steps may miss a peak by more than 3 %. */
  private static final int STEPS_A_PERIOD = 12;

  /** In metres, seconds and radians; the phase is a lag. */
  public record Constituent(double amplitude, double period, double phase) {}

  static Tide read(TableReader ocean) {
    ocean.require(Capability.POINTWISE, TIDE.name());
    return new Tide(
        ocean.entries(TIDE).stream()
            .map(
                t -> new Constituent(t.get(AMPLITUDE), t.get(PERIOD), Math.toRadians(t.get(PHASE))))
            .toList());
  }

  public double level(double seconds) {
    return constituents.stream()
        .mapToDouble(c -> c.amplitude() * Math.sin(2 * Math.PI * seconds / c.period() - c.phase()))
        .sum();
  }

  /** The longest time step that follows it; infinite if there is no tide. */
  public double longestStep() {
    return constituents.stream()
        .mapToDouble(c -> c.period() / STEPS_A_PERIOD)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
