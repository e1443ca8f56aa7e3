package calve.material;

import java.util.List;

/** The height of the sea above z = 0, as a sum of sines. */
public record Tide(List<Constituent> constituents) {
  public static final Tide NONE = new Tide(List.of());

  /** Fewer steps may miss a peak by more than 3 %. */
  private static final int STEPS_A_PERIOD = 12;

  /** In metres, seconds and radians; the phase is a lag. */
  public record Constituent(double amplitude, double period, double phase) {}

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
