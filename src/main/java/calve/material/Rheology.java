package calve.material;

import calve.failure.BadInput;
import calve.param.Spatial;
import java.util.Optional;

/**
 * The dashpot of an isotropic Maxwell solid: the creep strain rate is {@code fluidity(tau) s}, for
 * the deviatoric stress s and its effective value {@code tau = sqrt(s : s / 2)}.
 *
 * <p>A step of implicit Euler is a radial return mapping. The trial stress is that of the old
 * elastic strain plus the step's, and the stress is x times it, where {@code x + 2 mu dt fluidity(x
 * tau) x = 1}.
 */
public interface Rheology {
  /** A strain rate of {@code rateFactor tau^exponent}. */
  record PowerLaw(double exponent, double rateFactor) {}

  /** Half the reciprocal of the viscosity. */
  double fluidity(double stress);

  /**
   * The return factor x.
   *
   * @param scale {@code 2 mu dt}, times the local {@link #softness}
   * @param trialSquare the square of the trial stress's effective value
   */
  double returnFactor(double scale, double trialSquare);

  /** The same for the first {@code count} entries of each array. */
  default void returnFactors(double[] scales, double[] trialSquares, double[] factors, int count) {
    for (int i = 0; i < count; i++) {
      factors[i] = returnFactor(scales[i], trialSquares[i]);
    }
  }

  /**
   * The slope of the law's chord from a stress to {@code ratio} times that stress, over the
   * fluidity there. At a ratio of 1 it is the tangent's, which is n for a power law.
   */
  double chord(double stressSquare, double ratio);

  /** A factor on the fluidity, if that varies through the ice. */
  default Optional<IceField> softness(Spatial.Placer maps) {
    return Optional.empty();
  }

  /** For what is derived for power laws alone. */
  default PowerLaw powerLaw() {
    throw new BadInput(
        "wall drag, the four-field formulation and sweeps need a power law. Change ice.rheology.");
  }
}
