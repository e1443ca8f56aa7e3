package calve.material;

import static calve.param.KeyTable.Trait.FIXED;
import static calve.param.Range.between;
import static calve.param.Scalars.count;
import static calve.param.Scalars.length;
import static calve.param.Scalars.number;
import static calve.spatial.SplitMix64.GOLDEN;
import static calve.spatial.SplitMix64.mix;

import calve.param.Capability;
import calve.param.KeyTable;
import calve.param.Parameter;
import calve.param.TableReader;
import java.util.Optional;

/**
 * A lognormal factor on the strength, with a mean of 1. It is a function of the seed and the place
 * alone, so it is the same on any mesh and any ranks: hashed noise on a lattice, smoothed by a
 * Gaussian. Its logarithm has the correlation {@code exp(-(r / correlationLength)^2)}. One object
 * serves one thread.
 */
public final class RandomStrength {
  /** The lattice's spacing in correlation lengths, and the nodes that count along each axis. */
  private static final double SPACING = 0.5;

  private static final int REACH = 6;

  /** Its keys, within {@code [fracture]}. */
  public static final KeyTable KEYS = KeyTable.group(FIXED);

  private static final KeyTable RANDOM =
      KEYS.table(
          "random_strength",
          "With this table the strength is a lognormal random field, whose mean is `strength`.",
          FIXED);
  private static final Parameter<Double> DEVIATION =
      RANDOM.key("deviation", number(between(0, 2))).means("Its standard deviation over its mean.");
  private static final Parameter<Double> CORRELATION =
      RANDOM
          .key("correlation_length", length(between(1e-9, 1e8)))
          .unit("m")
          .means("The distance at which the correlation has fallen to 1 / e.");
  private static final Parameter<Long> SEED =
      RANDOM
          .key("seed", count(0, 1_000_000_000_000L))
          .byDefault(1L)
          .means("The same seed gives the same field, on any mesh and any ranks.");

  private final long seed;
  private final double spacing;
  private final double logDeviation;
  private final long[] firsts = new long[3];
  private final double[][] weights = new double[3][REACH];

  /** {@code deviation} is the factor's standard deviation. */
  public RandomStrength(long seed, double deviation, double correlationLength) {
    this.seed = mix(seed * GOLDEN + GOLDEN);
    spacing = SPACING * correlationLength;
    logDeviation = Math.sqrt(Math.log1p(deviation * deviation));
  }

  public static Optional<RandomStrength> read(TableReader fracture) {
    fracture.require(Capability.POINTWISE, RANDOM.name());
    return Optional.of(RANDOM)
        .filter(fracture::has)
        .map(fracture::table)
        .map(t -> new RandomStrength(t.get(SEED), t.get(DEVIATION), t.get(CORRELATION)));
  }

  /** The factor at a point with one to three coordinates. */
  public double at(double[] point) {
    for (int axis = 0; axis < point.length; axis++) {
      weigh(axis, point[axis] / spacing);
    }
    return Math.exp(logDeviation * (sum(point.length - 1, seed) - logDeviation / 2));
  }

  /** The weights' squares add up to 1, so that the variance is the same everywhere. */
  private void weigh(int axis, double place) {
    firsts[axis] = (long) Math.floor(place) - REACH / 2 + 1;
    double squares = 0;
    for (int i = 0; i < REACH; i++) {
      double away = SPACING * (place - (double) (firsts[axis] + i));
      weights[axis][i] = StrictMath.exp(-2 * away * away);
      squares += weights[axis][i] * weights[axis][i];
    }
    for (int i = 0; i < REACH; i++) {
      weights[axis][i] /= Math.sqrt(squares);
    }
  }

  private double sum(int axis, long key) {
    double total = 0;
    for (int i = 0; i < REACH; i++) {
      long hash = mix(key + GOLDEN * (firsts[axis] + i));
      total += weights[axis][i] * (axis == 0 ? noise(hash) : sum(axis - 1, hash));
    }
    return total;
  }

  /** The sum of four uniform numbers, with a mean of 0 and a variance of 1. */
  private static double noise(long hash) {
    int sum = (short) hash + (short) (hash >> 16) + (short) (hash >> 32) + (short) (hash >> 48);
    return (sum + 2) * Math.sqrt(3) / 65_536;
  }
}
