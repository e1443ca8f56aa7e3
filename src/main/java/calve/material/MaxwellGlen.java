package calve.material;

import static calve.param.Range.POSITIVE;
import static calve.param.Range.between;
import static calve.param.Scalars.number;

import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.Plugin;
import calve.param.Spatial;
import calve.param.TableReader;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Glen's flow law, {@code fluidity = A tau^(n - 1)}.
 *
 * @param temperature makes A vary through the ice; {@code rateFactor} is then that of uniform ice
 *     which spreads as fast
 */
public record MaxwellGlen(
    double exponent, double rateFactor, Optional<Temperature> temperature, double enhancement)
    implements Rheology {
  /** Ice that does not creep. */
  public static final MaxwellGlen ELASTIC = new MaxwellGlen(3, 0);

  private static final KeyTable KEYS = KeyTable.group();
  private static final Parameter<Double> GLEN_EXPONENT =
      KEYS.key("glen_exponent", number(between(1, 10)))
          .byDefault(3.0)
          .mayChangeOnResume()
          .means("The exponent n of Glen's law.");
  private static final Parameter<Double> RATE_FACTOR =
      KEYS.key("rate_factor", number(POSITIVE))
          .unit("Pa^-n/s")
          .byDefault(1.2e-25)
          .mayChangeOnResume()
          .means("The factor A of Glen's law. Required unless n is 3.");
  private static final Parameter<Temperature> TEMPERATURE =
      KEYS.key("temperature", Temperature.TYPE)
          .unit("degrees Celsius")
          .whenAbsent("none")
          .mayChangeOnResume()
          .means("In place of `rate_factor`, through the Arrhenius law; n must be 3.");
  private static final Parameter<Double> ENHANCEMENT =
      KEYS.key("enhancement", number(between(1e-3, 1e3)))
          .byDefault(1.0)
          .mayChangeOnResume()
          .means("Multiplies the rate factor that follows from `temperature`.");

  /** Its context says whether the ice creeps. */
  public static final Plugin<Boolean, Rheology> PLUGIN =
      new Plugin<>("glen", KEYS, MaxwellGlen::read);

  private static final int SAMPLES = 200;
  private static final int HALLEY_STEPS = 3;

  /** Stands for a temperature that is not known until a map is read. */
  private static final double TYPICAL_CELSIUS = -10;

  /** A third of a double's bits, plus this, is within 4 % of its cube root. */
  private static final long CUBE_ROOT_BIAS = 0x2A9F7893782DA1CEL;

  public MaxwellGlen(double exponent, double rateFactor) {
    this(exponent, rateFactor, Optional.empty(), 1);
  }

  @Override
  public double fluidity(double stress) {
    return rateFactor * Math.pow(stress, exponent - 1);
  }

  @Override
  public double returnFactor(double scale, double trialSquare) {
    double power = exponent == 3 ? trialSquare : Math.pow(trialSquare, (exponent - 1) / 2);
    return root(exponent, scale * rateFactor * power);
  }

  /** Each of Halley's steps has its own loop, so that no division waits for another. */
  @Override
  public void returnFactors(double[] scales, double[] trialSquares, double[] factors, int count) {
    if (exponent != 3) {
      Rheology.super.returnFactors(scales, trialSquares, factors, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      factors[i] = firstGuess(scales[i] * rateFactor * trialSquares[i]);
    }
    for (int step = 0; step < HALLEY_STEPS; step++) {
      for (int i = 0; i < count; i++) {
        factors[i] = halley(factors[i], scales[i] * rateFactor * trialSquares[i]);
      }
    }
    for (int i = 0; i < count; i++) {
      factors[i] = 1 / factors[i];
    }
  }

  @Override
  public double chord(double stressSquare, double ratio) {
    if (exponent == 3) {
      return 1 + ratio + ratio * ratio;
    }
    return Math.abs(ratio - 1) < 1e-6 ? exponent : (Math.pow(ratio, exponent) - 1) / (ratio - 1);
  }

  @Override
  public Optional<IceField> softness(Spatial.Placer maps) {
    return temperature
        .map(given -> given.place(maps))
        .map(
            celsius ->
                (x, y, depth, thickness) ->
                    enhancement
                        / rateFactor
                        * Arrhenius.rateFactor(celsius.at(x, y, depth, thickness)));
  }

  @Override
  public PowerLaw powerLaw() {
    return new PowerLaw(exponent, rateFactor);
  }

  /** Whether a job's {@code [ice]} table leaves the creep at the paper's. */
  public static boolean isDefault(TableReader ice) {
    return !ice.has(RATE_FACTOR) && !ice.has(TEMPERATURE);
  }

  /** Solves x + k x^n = 1, to round-off. */
  static double root(double exponent, double k) {
    if (exponent == 3) {
      return cubicRoot(k);
    }
    // Newton's steps fall to the root from this upper bound.
    double x = k > 1 ? Math.pow(k, -1 / exponent) : 1;
    double change;
    do {
      double power = k * Math.pow(x, exponent - 1);
      change = (x + power * x - 1) / (1 + exponent * power);
      x -= change;
    } while (change > 1e-9 * x);
    return x;
  }

  /** Solves x + k x^3 = 1, as y^3 - y^2 = k for y = 1 / x, by three of Halley's steps. */
  private static double cubicRoot(double k) {
    double y = firstGuess(k);
    for (int step = 0; step < HALLEY_STEPS; step++) {
      y = halley(y, k);
    }
    return 1 / y;
  }

  private static double firstGuess(double k) {
    return 1.0 / 3
        + Double.longBitsToDouble(Double.doubleToRawLongBits(k + 8.0 / 27) / 3 + CUBE_ROOT_BIAS);
  }

  private static double halley(double y, double k) {
    double value = y * y * (y - 1) - k;
    double slope = y * (3 * y - 2);
    return y - value * slope / (slope * slope - value * (3 * y - 1));
  }

  private static Rheology read(TableReader table, boolean creeps) {
    table.allowOneOf(RATE_FACTOR, TEMPERATURE);
    double exponent = table.get(GLEN_EXPONENT);
    if (table.has(TEMPERATURE)) {
      if (exponent != 3) {
        throw table.error(TEMPERATURE, "gives a rate factor for n = 3 only. Set ice.rate_factor.");
      }
      return ofTemperature(table);
    }
    table.forbid("applies only with ice.temperature", ENHANCEMENT);
    if (creeps && exponent != 3 && !table.has(RATE_FACTOR)) {
      throw table.error(
          GLEN_EXPONENT,
          "is not 3, and the default rate factor is for 3 only. Set ice.rate_factor, in Pa^-n/s.");
    }
    return new MaxwellGlen(exponent, table.get(RATE_FACTOR));
  }

  /** A shelf spreads by the mean of its hardness, A^(-1/3), through the thickness. */
  private static MaxwellGlen ofTemperature(TableReader table) {
    Temperature given = table.get(TEMPERATURE);
    if (!given.isUniform()) {
      table.require(Capability.POINTWISE, TEMPERATURE.key(), "that varies");
    }
    IceField celsius =
        given.place(
            (spatial, measure) ->
                (x, y) -> spatial instanceof Spatial.Uniform same ? same.value() : TYPICAL_CELSIUS);
    double hardness =
        IntStream.range(0, SAMPLES)
            .mapToDouble(
                i -> celsius.at(0, 0, (i + 0.5) / SAMPLES * table.thickness(), table.thickness()))
            .map(degrees -> 1 / Math.cbrt(Arrhenius.rateFactor(degrees)))
            .average()
            .orElseThrow();
    double enhancement = table.get(ENHANCEMENT);
    double rateFactor = enhancement / Math.pow(hardness, 3);
    if (given.isSameEverywhere()) {
      table.derive(RATE_FACTOR, rateFactor);
    }
    return new MaxwellGlen(
        3, rateFactor, Optional.of(given).filter(t -> !t.isUniform()), enhancement);
  }
}
